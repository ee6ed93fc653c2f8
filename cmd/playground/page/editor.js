
// A text area with line numbers. A longer text than this would make typing lag.
const MOST_EDITED = 200_000;
const editor = byId("source");
let markedLines = new Set(), lineCount = 0, gutterFrame;

/** Draws only the lines in view. */
function drawGutter() {
  const { lineHeight, paddingTop } = getComputedStyle(editor), height = parseFloat(lineHeight);
  lineCount = editor.value.split("\n").length;
  const first = Math.floor(editor.scrollTop / height), last = Math.min(lineCount, first + editor.clientHeight / height + 1);
  const lines = [];
  for (let line = first + 1; line <= last; line++) lines.push(span(markedLines.has(line) ? "marked" : "", String(line)));
  byId("gutter").replaceChildren(...lines);
  byId("gutter").style.top = `${parseFloat(paddingTop) + first * height - editor.scrollTop}px`;
}

/** @param {number[]} lines */
function markLines(lines) {
  if (lines.length + markedLines.size === 0) return;
  markedLines = new Set(lines);
  drawGutter();
}

/** @param {string} text */
function showSource(text) {
  editor.readOnly = text.length > MOST_EDITED;
  byId("clipped").hidden = !editor.readOnly;
  editor.value = text.slice(0, MOST_EDITED);
  editor.setSelectionRange(0, 0);
  editor.scrollTo(0, 0);
  drawGutter();
}

/** @param {number} line @param {number} column in characters; both count from 1 */
function goToPlace(line, column) {
  const lines = editor.value.split("\n");
  const before = [...lines.slice(0, line - 1), [...lines[line - 1] ?? ""].slice(0, column - 1).join("")].join("\n");
  editor.focus();
  editor.setSelectionRange(before.length, before.length);
  editor.scrollTop = (line - 1) * parseFloat(getComputedStyle(editor).lineHeight) - editor.clientHeight / 2;
}

editor.addEventListener("scroll", drawGutter);
editor.addEventListener("input", () => {
  cancelAnimationFrame(gutterFrame);
  gutterFrame = requestAnimationFrame(() => editor.value.split("\n").length !== lineCount && drawGutter());
});
new ResizeObserver(drawGutter).observe(editor);
