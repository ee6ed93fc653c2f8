// Draws one frame of the player's run.
const COUNT = new Intl.NumberFormat("en");
const CELLS_EACH_SIDE = 14, CLASSES_EACH_SIDE = 26;

/** @param {string} id @returns {HTMLElement} */
const byId = (id) => document.getElementById(id);

/** @param {string} className @param {...(string|Node)} content */
function span(className, ...content) {
  return element("span", { className }, ...content);
}

/** @param {string} tag @param {object} properties @param {...(string|Node)} content */
function element(tag, properties, ...content) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...content);
  return made;
}

/** @param {number} symbol */
function classToken(symbol) {
  if (symbol < 0) return span("class", symbol === TOP ? "Top" : "x");
  const { name, kind, cells } = run.classes[symbol];
  return span("class " + (cells?.every((cell) => cell === 0) ? "end" : kind ?? ""), name);
}

/** @param {Frame} frame */
function showQuery(frame) {
  const side = (stack) => {
    const tokens = stack.slice(-CLASSES_EACH_SIDE).map(classToken);
    tokens.at(-1).classList.add("top");
    return stack.length > tokens.length ? [span("faint", "…"), ...tokens] : tokens;
  };
  const relation = span("relation", frame.equal ? "=" : frame.leftIsSub || !run.states ? "<:" : ":>");
  // A machine's left stack is drawn outermost class last, so that it lines up with the tape.
  const [left, right] = run.states ? [side(frame.left), side(frame.right)] : [side(frame.sub).reverse(), side(frame.super)];
  byId("query").replaceChildren(...left, relation, ...right.reverse());
}

/** @param {Frame} frame a configuration */
function showTape(frame) {
  const cellsOf = (stack) => stack.slice(-12 * CELLS_EACH_SIDE).map((symbol) => run.classes[symbol].cells ?? []);
  const left = cellsOf(frame.left).flat(), right = cellsOf(frame.right).reverse().flat();
  const { state = 0, facing } = run.classes[frame.sub.at(-1)];
  const tape = [...left, ...right], head = facing < 0 ? left.length - 1 : left.length;
  const cells = [];
  for (let at = head - CELLS_EACH_SIDE; at <= head + CELLS_EACH_SIDE; at++) {
    cells.push(span(tape[at] ? "cell" : "end", run.symbols[tape[at] ?? 0]));
  }
  cells[CELLS_EACH_SIDE].classList.add("scanned");
  cells[CELLS_EACH_SIDE].append(pointerTo(run.states[state]));
  byId("tape").replaceChildren(...cells);
}

/** @param {string} state */
function pointerTo(state) {
  return span("pointer", span("head", "▲"), span("state", state));
}

/** @param {Frame} frame @returns {(string|Node)[]} */
function describeRule(frame) {
  const { query, length } = replay;
  if (frame.index === length) {
    const cut = length < query.deductions || query.partial;
    return [cut ? `The page stops here. The verdict of the whole run is ${query.verdict}.` : span(query.verdict, query.reason + ".")];
  }
  const from = frame.sub.at(-1), head = frame.super.at(-1), variance = run.classes[from].variance;
  if (from === head) {
    const then = frame.equal || variance === "invariant" ? "What is left must be equal."
      : variance === "contravariant" ? "It is contravariant, so the relation turns round." : "It is covariant, so the relation stays.";
    return [span("state", "Var"), ": both sides start with", span("code", classToken(head)), "so drop it. " + then];
  }
  const rule = frame.rule(from, head);
  const line = span("code", classToken(from), ...(variance ? [classToken(PARAM)] : []), span("relation", ":"), ...rule.base.map(classToken));
  const named = !rule.name ? "" : /^\d/.test(rule.name) ? `, by rule ${rule.name}` : `, by the rule “${rule.name}”`;
  return [span("state", "Super"), `: replace the subtype by its supertype${named}.`, document.createElement("br"), line];
}
