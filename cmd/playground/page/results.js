
// The player redoes this many deductions in a few frames' time.
const MOST_REPLAYED = 2e6;
const VERDICTS = { accept: "Accepted", reject: "Rejected", loop: "Never ends", unknown: "No answer" };

/** @param {string} tone @param {string} verdict @param {string} reason @param {{name: string, value: string}[]} facts */
function showVerdict(tone, verdict, reason = "", facts = []) {
  byId("answer").dataset.verdict = byId("verdict").className = tone;
  byId("verdict").textContent = verdict;
  byId("reason").textContent = reason;
  byId("facts").replaceChildren(...facts.map(({ name, value }) => element("div", {}, element("dt", {}, name), element("dd", {}, value))));
}

/** @param {{line?: number, column?: number, message: string, ofWord?: boolean}[]} problems @param {boolean} fatal */
function showProblems(problems, fatal) {
  byId("problems").className = fatal ? "bad" : "doubtful";
  byId("problems").replaceChildren(...problems.filter((problem) => !problem.ofWord).map(({ line, column, message }) => element("li", {},
    ...(line ? [element("button", { onclick: () => goToPlace(line, column) }, `Line ${line}`), " "] : []), message)));
  byId("word").ariaInvalid = problems.some((problem) => problem.ofWord);
  markLines(fatal ? problems.map((problem) => problem.line) : []);
}

/** Old results stay in their place, so that the page does not jump as one types, but must not pass for new ones. @param {boolean} stale */
function markStale(stale) {
  for (const result of document.querySelectorAll(".result")) result.inert = stale;
  play(false);
}

function showWaiting() {
  showVerdict("faint", "Running…");
  markStale(true);
}

/** @param {{verdict: string, reason: string, word: string|null}} outcome */
function reasonOf({ verdict, reason, word }) {
  if (reason) return word === null ? reason : reason[0].toUpperCase() + reason.slice(1) + ".";
  if (verdict === "loop") return "It is proved to repeat itself.";
  const holds = verdict === "accept" ? "so the program should type-check." : "so the program should not type-check.";
  if (word === null) return (verdict === "accept" ? "Every query holds, " : "A query fails, ") + holds;
  return `The query ${verdict === "accept" ? "holds" : "fails"}, ${holds}`;
}

/** @param {{problems?: object[], outcome?: object}} reply */
function showReply({ problems = [], outcome }) {
  showProblems(problems, !outcome);
  markStale(!outcome);
  if (!outcome) {
    const [{ line, message }] = problems;
    showVerdict("faint", "No verdict", line ? `Line ${line}: ${message}` : message);
    return;
  }
  showVerdict(outcome.verdict, VERDICTS[outcome.verdict], reasonOf(outcome), outcome.facts);
  markLines(outcome.rejectedLines ?? []);
  byId("results").hidden = false;
  byId("run").hidden = !outcome.replay;
  if (outcome.replay) showRun(outcome.replay, MOST_REPLAYED);
  // Go's html/template has escaped the user's text in it.
  if (outcome.proofs) byId("proofs").innerHTML = outcome.proofs; else byId("proofs").replaceChildren();
  byId("omitted").textContent = outcome.omitted;
  showProgram(outcome.program);
}
