
// Keeps the source's steps and the query's deductions together. Their common measure is progress: the steps that a
// Turing machine has taken, or the letters that an automaton or a grammar has read.

/** @returns {(frame: Frame) => number} how much progress subc's machine makes from a configuration to the next one */
function meterOf({ story, classes, symbols }) {
  if (story?.pace === "steps") return stepMeter(story.actions ?? [], classes, symbols.length);
  if (story?.pace === "letters") return (frame) => Number(meetsNewLetter(frame, story.letters));
  return () => 0;
}

/** @param {Frame} frame @returns {number} the class that holds the cells which the head faces */
function facedBy(frame) {
  return frame.super.findLast((symbol) => frame.classes[symbol]?.cells);
}

/** A parser may come back to a letter, but the right type is then no shorter than before. @param {Frame} frame @param {number} letters */
function meetsNewLetter(frame, letters) {
  const [symbol] = frame.classes[facedBy(frame)].cells;
  const isNew = symbol >= 1 && symbol <= letters && frame.right.length < frame.shortestRight;
  if (isNew) frame.shortestRight = frame.right.length;
  return isNew;
}

/** @param {number[][]} listed the rules of subc's machine @param {RunClass[]} classes @param {number} symbolCount */
function stepMeter(listed, classes, symbolCount) {
  const actions = new Map(listed.map((action) => [action[0] * symbolCount + action[1], action]));
  const actionFor = (state, symbol) => actions.get(state * symbolCount + symbol);
  return (frame) => {
    const reader = classes[frame.sub.at(-1)], faced = facedBy(frame);
    reader.steps ??= new Map();
    if (!reader.steps.has(faced)) reader.steps.set(faced, stepsWithin(classes[faced].cells, reader, actionFor));
    return reader.steps.get(faced);
  };
}

/** One class may hold several cells, and the checker then takes all the steps within them at once. @param {number[]} block */
function stepsWithin(block, { state = 0, facing }, actionFor) {
  const ENDLESS = 4e6;
  const cells = [...block];
  let head = facing < 0 ? cells.length - 1 : 0, steps = 0;
  for (let moves = 0; head >= 0 && head < cells.length && moves < ENDLESS; moves++) {
    const action = actionFor(state, cells[head]);
    if (!action) break;
    const [, , next, written, move, counted] = action;
    cells[head] = written;
    state = next;
    head += move;
    steps += counted;
  }
  return steps;
}

/** The progress of a step that is left out is taken from those around it. @param {number} number that of a step */
function progressOf(story, number) {
  if (story.kind === "turing") return number;
  const known = stepsByNumber.get(number);
  if (known) return known.read ?? 0;
  const before = story.steps.findLast((step) => step.step < number), after = story.steps.find((step) => step.step > number);
  const share = (number - before.step) / (after.step - before.step);
  return Math.round((before.read ?? 0) * (1 - share) + (after.read ?? 0) * share);
}

/** @param {Replay} replay @param {number} number that of a step @returns {Frame} the one in which the checker is about to go on from it */
function frameOfStep(story, replay, number) {
  if (number === story.length && number > 0) return replay.at(replay.length);
  if (number === 0) return replay.at(0);
  if (story.pace === "none") return replay.at(Math.round(number / story.length * replay.length));
  const wanted = progressOf(story, number), whole = progressOf(story, story.length);
  return replay.find((frame) => frame.progress + frame.underWay > wanted || frame.progress >= whole);
}

/** @param {Replay} replay @param {Frame} frame @param {number} present the step shown, which stays if it fits @returns {number} */
function stepOfFrame(story, replay, frame, present) {
  if (frame.index === replay.query.deductions && !replay.query.partial) return story.length;
  if (story.pace === "none") return Math.floor(frame.index / replay.length * story.length) || 0;
  if (frame.index > 0 && progressOf(story, present) === frame.progress) return present;
  let low = 0, high = story.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (progressOf(story, middle) < frame.progress) low = middle + 1; else high = middle;
  }
  return progressOf(story, low) > frame.progress ? low - 1 : low;
}

/** @param {Replay} replay @param {number} number that of a step @returns {string} what the checker has to do for the next one */
function effortAfter(story, replay, number) {
  const counted = (count, noun) => `${COUNT.format(count)} ${noun}${count === 1 ? "" : "s"}`;
  if (story.pace === "none" || number === story.length) {
    return `In all, the checker makes ${counted(replay.query.deductions, "deduction")} for ${counted(story.length, "step")} of yours.`;
  }
  const now = frameOfStep(story, replay, number);
  if (now.index === replay.length) return now.index < replay.query.deductions ? "" : "The checker needs no more deductions for the rest.";
  const next = frameOfStep(story, replay, number + 1);
  const deductions = counted(next.index - now.index, "deduction"), moves = next.readings - now.readings;
  if (next.index === now.index) return "Your next step needs no deduction of its own, since the checker takes it together with a later one.";
  return moves > 1
    ? `For your next step, subc’s machine takes ${counted(moves, "step")}, and the checker makes ${deductions}.`
    : `For your next step, the checker makes ${deductions}.`;
}
