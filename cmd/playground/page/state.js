
const setup = JSON.parse(byId("setup").textContent);
const optionFields = [...document.querySelectorAll(".option")];
const engineStarted = gunzip(fromAscii85(byId("module").textContent), Infinity).then((module) => new Engine(setup.worker, module, setup.engine));
// An opened file stays bytes until it is edited, so that it is decoded just as the command would.
let sourceName = "", source = "", undecoded = false, ownWord = false, updates = 0, waitTimer, linkTimer;

/** @returns {State} */
function currentState() {
  return { name: sourceName, source, word: ownWord ? null : byId("word").value, options: Object.fromEntries(optionFields.map((field) => [field.id, field.value])) };
}

/** Answers what the page now holds. @returns {Promise<boolean>} whether no later change has overtaken it */
async function update() {
  const number = ++updates, state = currentState(), request = { ...state.options, name: state.name, word: state.word };
  clearTimeout(linkTimer);
  linkTimer = setTimeout(keepInAddress, 400);
  const engine = await engineStarted;
  waitTimer ??= setTimeout(showWaiting, 100);
  if (undecoded && number === updates) {
    const decoded = await engine.ask({ ...request, decode: true }, state.source);
    if (number === updates) showText(decoded.text ?? "");
  }
  const reply = number === updates && await engine.ask(request, state.source);
  if (number !== updates) return false;
  waitTimer = clearTimeout(waitTimer);
  showReply(reply);
  const { outcome, problems } = reply;
  const isSound = Boolean(outcome || problems[0].ofWord), takesWords = outcome?.word !== null;
  if (isSound) document.body.classList.toggle("without-words", !takesWords);
  if (outcome && ownWord) {
    byId("word").value = outcome.word ?? "";
    ownWord = false;
  }
  if (isSound && takesWords) updateList(engine, request, state.source); else markListStale();
  return true;
}

/** @param {string} text @returns {string} the name of the example that it is, or "" */
function exampleOf(text) {
  return setup.examples.find((example) => example.Text === text)?.Name ?? "";
}

/** @param {string} text */
function showText(text) {
  undecoded = false;
  showSource(text);
  byId("example").value = exampleOf(text);
}

/** @param {State} state */
function load(state) {
  [sourceName, source, ownWord] = [state.name, state.source, state.word === null];
  byId("word").value = state.word ?? "";
  for (const field of optionFields) {
    field.value = state.options[field.id] ?? "";
    if (field.selectedIndex < 0) field.value = "";
  }
  byId("reading").open = optionFields.some((field) => field.value && byId("reading").contains(field));
  openList(byId("words").value !== "");
  undecoded = source instanceof Blob;
  if (!undecoded) showText(source);
  return update();
}

/** A new source keeps only how its program is written. @param {string} name @param {string|Blob} text @param {string|null} word */
function loadSource(name, text, word) {
  const { target, spelling, style } = currentState().options;
  // The Back button then returns to the user's own text.
  if (location.hash.includes("source=") && !exampleOf(editor.value)) history.pushState(null, "");
  return load({ name, source: text, word, options: { target, spelling, style } });
}

/** @param {string} name */
function loadExample(name) {
  return loadSource(name, setup.examples.find((example) => example.Name === name).Text, setup.words[name] ?? null);
}

/** Reads one byte past the limit, which the engine then reports. @param {File} file */
function openFile(file) {
  updates++;
  showWaiting();
  file.slice(0, setup.mostBytes + 1).arrayBuffer().then((bytes) => loadSource(file.name, new Blob([bytes]), null), () => {
    toast(`${file.name} cannot be read.`);
    update();
  });
}

/** @returns {Promise<string|null>} the page's address with its state, or null if browsers would not take that */
async function link() {
  const LONGEST = 1e6, state = currentState();
  const fragment = new Blob([state.source]).size < 4 * LONGEST && await fragmentOf(state);
  return fragment && fragment.length < LONGEST ? location.href.split("#")[0] + fragment : null;
}

/** With that, reloading the page loses nothing. */
async function keepInAddress() {
  const number = updates, address = await link();
  if (number === updates) history.replaceState(null, "", address ?? "#");
}

async function openAddress() {
  const state = await stateOf(location.hash, setup.mostBytes).catch(() => toast("The link is damaged, perhaps cut short, so this is an example instead."));
  if (state) return load(state);
  showSource("");
  const shown = loadExample("palindromes");
  // Nothing is the user's own yet.
  clearTimeout(linkTimer);
  if (await shown && !matchMedia("(prefers-reduced-motion: reduce)").matches) play(true);
}
