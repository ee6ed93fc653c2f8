// Moves through a run, by buttons and keys.
const COUNT = new Intl.NumberFormat("en");
let run, mostDeductions, replay, position = 0, timer = null;

/** @param {number} index */
function go(index) {
  position = Math.max(0, Math.min(index, replay.length));
  const frame = replay.at(position);
  showQuery(frame);
  byId("rule").replaceChildren(...describeRule(frame));
  if (run.states) {
    const configuration = frame.lastReading < 0 ? replay.nextReading(position) : replay.at(frame.lastReading);
    if (configuration.reading) showTape(configuration); else byId("tape").replaceChildren();
  }
  byId("slider").value = position;
  byId("position").textContent = `deduction ${COUNT.format(position)} of ${COUNT.format(replay.query.deductions)}`;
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
  replay = new Replay(run.classes, query, mostDeductions);
  byId("slider").max = replay.length;
  byId("summary").replaceChildren(...(run.states ? ["On ", span("code", query.input), ": "] : []), span(query.verdict, query.verdict), ` (${query.counts}).`);
  go(0);
}

/** @param {object} data a run, as package runview gives it @param {number} most deductions to redo */
function showRun(data, most) {
  [run, mostDeductions] = [data, most];
  for (const part of byId("player").querySelectorAll(".machine")) part.hidden = !run.states;
  byId("about").textContent = run.about;
  byId("chooser").hidden = run.queries.length < 2;
  if (run.queries.length > 1) byId("queries").replaceChildren(...run.queries.map((query) => new Option(query.input)));
  choose(0);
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

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const id = { Home: "first", End: "last", ArrowLeft: "back", ArrowRight: "forward", ArrowUp: "step-back", ArrowDown: "step-forward", " ": "play" }[event.key];
  const ownKey = event.target.matches("select") || event.key === " " && event.target.matches("button");
  if (!id || ownKey || byId(id).hidden || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  byId(id).click();
}
