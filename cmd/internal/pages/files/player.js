
// Moves through a run, by buttons and keys. The position counts deductions, and the step those of the source.
let run, mostDeductions, replay, position = 0, step = 0, timer = null;

/** @param {Frame} frame */
function showFrame(frame) {
  position = frame.index;
  showQuery(frame);
  byId("rule").replaceChildren(...describeRule(frame));
  if (run.states) {
    const configuration = replay.configurationOf(frame);
    if (configuration.reading) showTape(configuration); else byId("tape").replaceChildren();
  }
  byId("slider").value = position;
  byId("position").textContent = `deduction ${COUNT.format(position)} of ${COUNT.format(replay.query.deductions)}`;
  if (run.story) {
    showStep(run.story, step);
    byId("effort").textContent = effortAfter(run.story, replay, step);
  }
  if (isAtEnd()) play(false);
}

function isAtEnd() {
  return position === replay.length && (!run.story || step === run.story.length);
}

/** @param {number} index that of a deduction */
function go(index) {
  const frame = replay.at(Math.max(0, Math.min(index, replay.length)));
  if (run.story) step = stepOfFrame(run.story, replay, frame, step);
  showFrame(frame);
}

/** A class table has no steps but its deductions. @param {number} number */
function goToStep(number) {
  if (!run.story) return go(number);
  step = Math.max(0, Math.min(number, run.story.length));
  // A run without a step still has deductions, and so two ends.
  showFrame(number > run.story.length ? replay.at(replay.length) : frameOfStep(run.story, replay, step));
}

/** @param {boolean} playing */
function play(playing) {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = playing ? "Pause" : "Play";
  for (const id of ["rule", "narration"]) byId(id).setAttribute("aria-live", playing ? "off" : "polite");
  if (!playing) return;
  const rate = Number(byId("speed").value), ticks = Math.min(rate, 20);
  timer = setInterval(() => goToStep((run.story ? step : position) + rate / ticks), 1000 / ticks);
}

/** @param {number} index that of a query */
function choose(index) {
  const query = run.queries[index];
  replay = new Replay(run.classes, query, mostDeductions, meterOf(run));
  byId("slider").max = replay.length;
  const word = run.states ? ["On ", span("code", query.input), ": "] : [];
  byId("summary").replaceChildren(...word, span(query.verdict, query.verdict), ` (${query.counts}).`);
  if (run.story?.reason) byId("summary").append(` It is rejected because ${run.story.reason}.`);
  goToStep(0);
}

/** @param {object} data a run, as package runview gives it @param {number} most deductions to redo */
function showRun(data, most) {
  run = data;
  mostDeductions = most;
  for (const part of byId("player").querySelectorAll(".machine")) part.hidden = !run.states;
  for (const part of byId("player").querySelectorAll(".told")) part.hidden = !run.story;
  byId("about").textContent = run.about;
  byId("chooser").hidden = run.queries.length < 2;
  if (run.queries.length > 1) byId("queries").replaceChildren(...run.queries.map((query) => new Option(query.input)));
  if (run.story) showStory(run.story);
  choose(0);
}

const moves = {
  first: () => goToStep(0),
  last: () => goToStep(Infinity),
  back: () => go(position - 1),
  forward: () => go(position + 1),
  "step-back": () => goToStep(step - 1),
  "step-forward": () => goToStep(step + 1),
};
for (const [id, move] of Object.entries(moves)) {
  byId(id).onclick = () => {
    play(false);
    move();
  };
}
byId("play").onclick = () => {
  const starting = timer === null;
  if (starting && isAtEnd()) goToStep(0);
  play(starting);
};
byId("speed").onchange = () => play(timer !== null);
byId("slider").oninput = (event) => go(Number(event.target.value));
byId("step-slider").oninput = (event) => goToStep(Number(event.target.value));
byId("queries").onchange = (event) => choose(event.target.selectedIndex);

const BUTTON_OF_KEY = {
  Home: "first",
  End: "last",
  ArrowLeft: "back",
  ArrowRight: "forward",
  ArrowUp: "step-back",
  ArrowDown: "step-forward",
  " ": "play",
};

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const id = BUTTON_OF_KEY[event.key];
  const ownKey = event.target.matches("select, #step-slider, #picture") || event.key === " " && event.target.matches("button");
  if (!id || ownKey || byId(id).hidden || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  byId(id).click();
}
