
// Answers a list of words, after the page's own word has had its answer.
const MOST_LISTED = 500;
// listed is the source and the request that the table answers, so that a click on a word does not redo it.
let listed = {};

/** @returns {string[]} */
function listedWords() {
  const lines = byId("words").value.split("\n").map((line) => line.trim()).filter(Boolean);
  return lines.map((line) => (line === '""' ? "" : line));
}

/** @param {boolean} open */
function openList(open) {
  byId("list").hidden = !open;
  byId("show-list").ariaExpanded = open;
}

function markListStale() {
  listed = {};
  byId("verdicts").inert = true;
}

/** @param {Engine} engine @param {object} request @param {string|Blob} text the source */
async function updateList(engine, request, text) {
  const key = JSON.stringify({ ...request, word: null }), words = listedWords();
  if (key !== listed.key || text !== listed.text) {
    markListStale();
    const reply = words.length > 0 ? await engine.ask({ ...request, list: words.slice(0, MOST_LISTED) }, text) : { rows: [] };
    if (!reply) return;
    listed = { key, text };
    showList(words, reply.rows ?? words.slice(0, 1).map(() => ({ reason: reply.problems[0].message })));
  }
  for (const [place, row] of [...byId("verdicts").rows].entries()) row.ariaCurrent = words[place] === byId("word").value;
}

/** @param {string[]} words @param {{verdict?: string, reason: string}[]} rows */
function showList(words, rows) {
  const table = byId("verdicts");
  table.replaceChildren(...rows.map(({ verdict, reason }, place) => {
    const button = element("button", { className: "code" }, words[place] || '""');
    const cells = [button, span(verdict, VERDICTS[verdict] ?? "No verdict"), element("span", { className: "faint", title: reason }, reason)];
    return element("tr", { onclick: () => openWord(words[place]) }, ...cells.map((cell) => element("td", {}, cell)));
  }));
  if (words.length > MOST_LISTED) table.createCaption().append(`Only the first ${MOST_LISTED} words are answered.`);
  table.inert = false;
}

/** @param {string} word */
function openWord(word) {
  byId("word").value = word;
  ownWord = false;
  update();
}

byId("show-list").onclick = () => {
  openList(byId("list").hidden);
  if (!byId("list").hidden) byId("words").focus();
};
