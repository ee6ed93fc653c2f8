"use strict";
// The page holds the class table and the query, and redoes the deductions
// itself, so its size does not depend on the length of the run.
const run = JSON.parse(document.getElementById("run").textContent);
const PARAM = -1, TOP = -2;
const MOST_DEDUCTIONS = 20e6, CELLS_EACH_SIDE = 14, CLASSES_EACH_SIDE = 26;
const byId = (id) => document.getElementById(id);
const rules = run.classes.map((c) => new Map((c.rules ?? []).map((rule) => [rule.base[0], rule])));

/** A query as two stacks that keep their places, as the two halves of a tape do. */
class Frame {
  /** @param {number[]} left @param {number[]} right */
  constructor(left, right) {
    Object.assign(this, { left, right, leftIsSub: true, equal: false, index: 0, lastReading: -1 });
  }
  get sub() { return this.leftIsSub ? this.left : this.right; }
  get super() { return this.leftIsSub ? this.right : this.left; }
  /** Whether the query stands for a configuration of the machine. */
  get reading() {
    const faced = run.classes[this.super.at(-1)];
    return run.classes[this.sub.at(-1)]?.kind === "reading" && (faced?.cells !== undefined || faced?.kind === "escape");
  }
  clone() { return Object.assign(new Frame([], []), this, { left: this.left.slice(), right: this.right.slice() }); }
  deduce() {
    const sub = this.sub, sup = this.super;
    const from = sub.pop(), head = sup[sup.length - 1];
    if (from === head) {
      sup.pop();
      const variance = run.classes[head].variance;
      this.equal ||= variance === "invariant";
      if (variance === "contravariant" && !this.equal) this.leftIsSub = !this.leftIsSub;
    } else {
      const base = rules[from].get(head).base;
      let i = base.length - 1;
      if (base[i] === PARAM) i--; else sub.length = 0;
      for (; i >= 0; i--) sub.push(base[i]);
    }
    this.index++;
    if (this.reading) this.lastReading = this.index;
  }
}

/** Gives any frame of a query, by replaying from the nearest checkpoint. */
class Replay {
  /** @param {{sub: number[], super: number[], deductions: number}} query */
  constructor(query) {
    const first = new Frame([...query.sub].reverse(), [...query.super].reverse());
    if (first.reading) first.lastReading = 0;
    Object.assign(this, { query, length: Math.min(query.deductions, MOST_DEDUCTIONS), checkpoints: [first], latest: first });
  }
  /** @param {number} index @returns {Frame} */
  at(index) {
    const checkpoint = this.checkpoints.findLast((c) => c.index <= index);
    const near = this.latest.index <= index && this.latest.index > checkpoint.index;
    const frame = (near ? this.latest : checkpoint).clone();
    let due = this.nextCheckpoint();
    while (frame.index < index) {
      frame.deduce();
      if (frame.index >= due) {
        this.checkpoints.push(frame.clone());
        due = this.nextCheckpoint();
      }
    }
    return this.latest = frame;
  }
  /** Long queries get fewer checkpoints, which bounds their memory. */
  nextCheckpoint() {
    const last = this.checkpoints.at(-1);
    return last.index + Math.max(20000, 8 * (last.left.length + last.right.length));
  }
  /** @param {number} index @returns {Frame} the next configuration, or the last frame */
  nextReading(index) {
    const frame = this.at(index).clone();
    do { if (frame.index < this.length) frame.deduce(); } while (frame.index < this.length && !frame.reading);
    return frame;
  }
}

/** @param {string} className @param {...(string|Node)} content */
function span(className, ...content) {
  const element = Object.assign(document.createElement("span"), { className });
  element.append(...content);
  return element;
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
  cells[CELLS_EACH_SIDE].append(span("pointer", span("head", "▲"), span("state", run.states[state])));
  byId("tape").replaceChildren(...cells);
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
  const rule = rules[from].get(head);
  const line = span("code", classToken(from), ...(variance ? [classToken(PARAM)] : []), span("relation", ":"), ...rule.base.map(classToken));
  return [span("state", "Super"), `: replace the subtype by its supertype${rule.name ? ", by rule " + rule.name : ""}.`, document.createElement("br"), line];
}

let replay, position = 0, timer = null;

/** @param {number} index */
function go(index) {
  position = Math.max(0, Math.min(index, replay.length));
  const frame = replay.at(position);
  showQuery(frame);
  byId("rule").replaceChildren(...describeRule(frame));
  if (run.states) {
    const configuration = frame.lastReading < 0 ? replay.nextReading(position) : replay.at(frame.lastReading);
    if (configuration.reading) showTape(configuration);
  }
  byId("slider").value = position;
  byId("position").textContent = `deduction ${position.toLocaleString("en")} of ${replay.query.deductions.toLocaleString("en")}`;
  if (position === replay.length) play(false);
}

/** @param {boolean} playing */
function play(playing) {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = playing ? "Pause" : "Play";
  byId("explanation").setAttribute("aria-live", playing ? "off" : "polite");
  if (!playing) return;
  const rate = Number(byId("speed").value), ticks = Math.min(rate, 20);
  timer = setInterval(() => go(position + rate / ticks), 1000 / ticks);
}

/** @param {number} index */
function choose(index) {
  const query = run.queries[index];
  replay = new Replay(query);
  byId("slider").max = replay.length;
  byId("summary").replaceChildren(...(run.states ? ["On ", span("code", query.input), ": "] : []), span(query.verdict, query.verdict), ` (${query.counts}).`);
  go(0);
}

const moves = {
  first: () => 0,
  back: () => position - 1,
  forward: () => position + 1,
  last: () => replay.length,
  "step-back": () => replay.at(Math.max(position - 1, 0)).lastReading,
  "step-forward": () => replay.nextReading(position).index,
};
for (const [id, target] of Object.entries(moves)) {
  byId(id).onclick = () => { play(false); go(target()); };
}
byId("play").onclick = () => {
  const starting = timer === null;
  if (starting && position === replay.length) go(0);
  play(starting);
};
byId("speed").onchange = () => play(timer !== null);
byId("slider").oninput = (event) => go(Number(event.target.value));
byId("queries").onchange = (event) => choose(event.target.selectedIndex);
document.addEventListener("keydown", (event) => {
  const id = { Home: "first", End: "last", ArrowLeft: "back", ArrowRight: "forward", ArrowUp: "step-back", ArrowDown: "step-forward", " ": "play" }[event.key];
  const ownKey = event.target.matches("select") || event.key === " " && event.target.matches("button");
  if (!id || ownKey || byId(id).hidden || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  byId(id).click();
});

for (const element of document.querySelectorAll(".machine")) element.hidden = !run.states;
byId("reading-guide").textContent = run.states
  ? "The left type is written backwards, as in the paper, so the query reads like the tape. The outermost class of each side is boxed." : "The outermost class of each side is boxed.";
byId("queries").append(...run.queries.map((query) => new Option(query.input)));
byId("chooser").hidden = run.queries.length < 2;
choose(0);
