
// Shows a run in the source's own terms: its tape or its word, its stack, and a sentence on each step.
const TITLES = {
  turing: "Your Turing machine",
  finite: "Your finite automaton",
  pushdown: "Your pushdown automaton",
  grammar: "Your grammar",
  regex: "Your regular expression",
};
let picture, stepsByNumber;

/** Draws what stays the same throughout a run. */
function showStory(story) {
  stepsByNumber = new Map(story.steps.map((step) => [step.step, step]));
  picture = pictureOf(story);
  byId("picture").replaceChildren(picture.node);
  const WIDEST_BESIDE = 760;
  byId("views").classList.toggle("wide", picture.node.viewBox?.baseVal.width > WIDEST_BESIDE);
  byId("story-title").textContent = TITLES[story.kind];
  byId("relation").textContent = story.relation;
  byId("step-slider").max = story.length;
}

/** @returns {Picture} */
function pictureOf(story) {
  if (story.drawing) return drawDiagram(story.diagram, story.drawing);
  if (story.diagram) return drawRuleTable(story.diagram, story.allRules);
  if (story.tree) return drawTree(story.tree);
  return { node: story.expected ? whatCouldFollow(story) : span(""), light() {} };
}

function whatCouldFollow(story) {
  const MOST_SHOWN = 200;
  const read = story.steps.at(-1).read ?? 0;
  const caption = read === 0 ? "The word could have begun with" : `After letter ${COUNT.format(read)} could have come`;
  return symbolRow("expected code", caption, story.expected.slice(0, MOST_SHOWN), story.expected.length > MOST_SHOWN);
}

/** @param {string} className @param {string} caption @param {string[]} symbols @param {boolean} hasMore */
function symbolRow(className, caption, symbols, hasMore) {
  const row = element("div", { className: "symbols " + className }, span("caption", caption));
  row.append(...symbols.map((symbol) => span("cell", symbol)), hasMore ? "…" : "");
  return row;
}

/** @param {number} number that of the step */
function showStep(story, number) {
  const step = stepsByNumber.get(number);
  byId("step-slider").value = number;
  byId("step-position").textContent = `step ${COUNT.format(number)} of ${COUNT.format(story.length)}`;
  if (!step) {
    byId("configuration").replaceChildren();
    byId("narration").textContent = "This run is long, so only its start and its end are shown here. The checker’s view has every step.";
    picture.light({});
    return;
  }
  const isLast = number === story.length;
  const parts = story.kind === "turing" ? tapesOf(step, story.diagram.blank) : [wordOf(story, step.read ?? 0, isLast)];
  if (story.kind === "pushdown") {
    parts.push(symbolRow("stack", step.stack ? "Stack, top first" : "The stack is empty.", step.stack ?? [], step.deeper > 0));
  }
  byId("configuration").replaceChildren(...parts);
  byId("narration").replaceChildren(...narrate(story, step), ...(isLast ? [" ", ending(story)] : []));
  picture.light(step);
  keepInView(byId("picture").querySelector("g.lit, tr.lit, .letter.lit"));
}

/** Scrolls a large picture, but never the page. @param {Element|null} part */
function keepInView(part) {
  // Measuring makes the browser lay out the page, which can wait until it is about to do so anyway.
  requestAnimationFrame(() => {
    if (!part?.isConnected) return;
    const frame = byId("picture"), outer = frame.getBoundingClientRect(), inner = part.getBoundingClientRect();
    if (inner.left < outer.left || inner.right > outer.right) frame.scrollLeft += inner.left - outer.left - outer.width / 2;
    if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom) frame.scrollTop += inner.top - outer.top - outer.height / 2;
  });
}

/** @param {string} blank */
function tapesOf(step, blank) {
  return step.tapes.map(({ cells, head }, place) => {
    const shown = [];
    for (let at = head - CELLS_EACH_SIDE; at <= head + CELLS_EACH_SIDE; at++) {
      const symbol = cells[at] ?? blank;
      shown.push(span(symbol === blank ? "end" : "cell", symbol));
    }
    shown[CELLS_EACH_SIDE].classList.add("scanned");
    if (place === step.tapes.length - 1) shown[CELLS_EACH_SIDE].append(pointerTo(step.state));
    return element("div", { className: "tape" }, ...shown);
  });
}

/** Shows the letters around the next one, and an empty cell for the end. @param {number} read @param {boolean} isLast */
function wordOf(story, read, isLast) {
  const MOST_SHOWN = 12;
  const word = story.word ?? [];
  const from = Math.max(Math.min(read - MOST_SHOWN / 2, word.length - MOST_SHOWN), 0), to = from + MOST_SHOWN;
  const shown = word.slice(from, to).map((letter, place) => span(from + place < read ? "read" : "cell", letter));
  shown.push(span("ending", to < word.length ? "…" : " "));
  shown[read - from].classList.add("scanned");
  shown[read - from].classList.toggle("refused", isLast && Boolean(story.reason));
  if (from > 0) shown.unshift(span("ending", "…"));
  return element("div", { className: "tape word" }, ...shown);
}

/** @returns {(string|Node)[]} */
function narrate(story, step) {
  const code = (text) => span("code state", text);
  if (step.states) return ["It may be in any of the states ", code(`{${step.states.join(", ")}}`), "."];
  if (!step.state) return [`${COUNT.format(step.read ?? 0)} of ${COUNT.format(story.word?.length ?? 0)} letters are read.`];
  if (step.step > 0) return ["The rule ", span("code head", step.rule), " has led to the state ", code(step.state), "."];
  const isAccepted = replay.query.verdict === "accept";
  const branch = story.branches ? ` It has several branches, and this one ${isAccepted ? "accepts" : "gets furthest"}.` : "";
  return ["It starts in the state ", code(step.state), "." + branch];
}

/** @returns {HTMLElement} a sentence on how the run ends */
function ending(story) {
  const { verdict } = replay.query;
  const sentences = {
    accept: "The word is accepted.",
    reject: `The word is rejected: ${story.reason}.`,
    loop: "From here on it repeats itself, and never halts.",
    unknown: "Here subc stopped, at its limit.",
  };
  return span(verdict, sentences[verdict]);
}
