
// Draws a state diagram, or the table of a machine that is too large for one. Package layout has placed its parts.
const LINE_HEIGHT = 17, MOST_LINES = 6, LONGEST_TEXT = 28;

/** @typedef {{node: Element, light: (step: object) => void}} Picture a part of the page, and how it shows a step */

/** @param {string} tag @param {object} attributes @param {...(string|Node)} content @returns {SVGElement} */
function shape(tag, attributes, ...content) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

/** It shrinks to fit, but only as far as its text stays legible. @param {number[]} box @param {string} description */
function image(box, description, ...content) {
  const SMALLEST = 0.6, LARGEST = 1.15, PIXELS_IN_REM = 16;
  const made = shape("svg", { viewBox: box.join(" "), role: "img", "aria-label": description }, ...content);
  const width = box[2] / PIXELS_IN_REM;
  made.style.width = `clamp(${width * SMALLEST}rem, 100%, ${width * LARGEST}rem)`;
  return made;
}

/** @param {string} text */
function clipped(text) {
  const characters = [...text];
  return characters.length > LONGEST_TEXT ? characters.slice(0, LONGEST_TEXT - 1).join("") + "…" : text;
}

/** @param {string} id */
function arrowhead(id) {
  const size = { viewBox: "0 0 10 10", markerUnits: "userSpaceOnUse", markerWidth: 11, markerHeight: 11 };
  return shape("marker", { id, ...size, refX: 9, refY: 5, orient: "auto" }, shape("path", { d: "M0,0 L10,5 L0,10 z" }));
}

/** @param {{name: string, start?: boolean, final?: boolean}} state @param {{x: number, y: number, rx: number, ry: number}} node */
function drawState(state, { x, y, rx, ry }) {
  const group = shape("g", { class: "node" }, shape("title", {}, state.name), shape("ellipse", { cx: x, cy: y, rx, ry }));
  if (state.final) group.append(shape("ellipse", { class: "rim", cx: x, cy: y, rx: rx - 4, ry: ry - 4 }));
  if (state.start) group.append(shape("path", { d: `M${x - rx - 26},${y} h26`, "marker-end": "url(#arrowhead)" }));
  group.append(shape("text", { x, y }, clipped(state.name)));
  return group;
}

/** The last line of an edge with many rules stands for the rest, and shows the one that is taken. */
function drawEdge({ path, x, y, width, height, arrows }, diagram) {
  const curve = shape("path", { d: path, "marker-end": "url(#arrowhead)" });
  const count = Math.min(arrows.length, MOST_LINES);
  const lines = arrows.slice(0, count).map((_, line) => shape("text", { x, y: y + (line - (count - 1) / 2) * LINE_HEIGHT }));
  const light = (step) => {
    const isTaken = (arrow) => step.arrows?.includes(arrow) ?? false;
    curve.classList.toggle("lit", arrows.some(isTaken));
    for (const [place, line] of lines.entries()) {
      const standsFor = place === count - 1 ? arrows.slice(place) : [arrows[place]];
      const shown = standsFor.length === 1 ? standsFor[0] : standsFor.find(isTaken);
      line.textContent = shown === undefined ? `+${standsFor.length}` : clipped(diagram.arrows[shown].label);
      line.classList.toggle("lit", isTaken(shown));
    }
  };
  const backing = shape("rect", { x: x - width / 2, y: y - height / 2, width, height });
  return { curve, label: shape("g", { class: "label" }, backing, ...lines), light };
}

/** @returns {Picture} */
function drawDiagram(diagram, drawing) {
  const edges = drawing.edges.map((edge) => drawEdge(edge, diagram));
  const states = diagram.states.map((state, place) => drawState(state, drawing.nodes[place]));
  const markers = shape("defs", {}, arrowhead("arrowhead"), arrowhead("lit-arrowhead"));
  const light = (step) => {
    for (const edge of edges) edge.light(step);
    for (const [place, state] of states.entries()) state.classList.toggle("lit", step.in?.includes(place) ?? false);
  };
  const parts = [...edges.map((edge) => edge.curve), ...edges.map((edge) => edge.label), ...states];
  return { node: image(drawing.box, "The state diagram", markers, ...parts), light };
}

/** @param {number} allRules @returns {Picture} */
function drawRuleTable(diagram, allRules) {
  const arrows = diagram.arrows ?? [];
  const row = (tag, ...texts) => element("tr", {}, ...texts.map((text) => element(tag, {}, text)));
  const rows = arrows.map(({ from, label, to }) => row("td", diagram.states[from].name, label, diagram.states[to].name));
  const which = allRules > rows.length ? `the first ${COUNT.format(rows.length)} of its ${COUNT.format(allRules)} rules` : "its rules";
  const notice = element("p", { className: "faint" }, `This machine is too large to draw, so here are ${which}.`);
  const table = element("table", { className: "code" }, row("th", "state", "rule", "next state"), ...rows);
  let lit = [];
  const light = (step) => {
    for (const old of lit) old.className = "";
    lit = (step.arrows ?? []).map((arrow) => rows[arrow]).filter(Boolean);
    for (const taken of lit) taken.className = "lit";
  };
  return { node: element("div", {}, notice, table), light };
}
