
// Draws a parse tree, which comes as a list of nodes, each before its children.
const LEVEL_HEIGHT = 46, LETTER_WIDTH = 8.4;

/** A variable without children gets the child ε. @returns {object[]} the nodes, each with its parent and children */
function linkTree(listed) {
  const nodes = [], path = [];
  const add = (fields, depth) => {
    const node = { ...fields, depth, parent: path[depth - 1], children: [] };
    node.parent?.children.push(node);
    nodes.push(node);
    path[depth] = node;
  };
  for (const [place, node] of listed.entries()) {
    add(node, node.depth);
    if (!node.letter && !(listed[place + 1]?.depth > node.depth)) add({ symbol: "ε", empty: true }, node.depth + 1);
  }
  return nodes;
}

/** Gives each node a width that holds its name and its children, and then puts it over those. */
function placeTree(nodes) {
  const GAP = 14;
  const widthOfChildren = (node) => node.children.reduce((sum, child) => sum + child.width, 0);
  for (const node of nodes.toReversed()) {
    node.width = Math.max([...clipped(node.symbol)].length * LETTER_WIDTH + GAP, 2 * GAP, widthOfChildren(node));
  }
  nodes[0].left = 0;
  for (const node of nodes) {
    let left = node.left + (node.width - widthOfChildren(node)) / 2;
    for (const child of node.children) {
      child.left = left;
      left += child.width;
    }
  }
  for (const node of nodes.toReversed()) {
    node.x = node.children.length > 0 ? (node.children[0].x + node.children.at(-1).x) / 2 : node.left + node.width / 2;
    node.y = node.depth * LEVEL_HEIGHT;
  }
}

/** A step lights the way from the root to the letter that it has read. @returns {Picture} */
function drawTree(listed) {
  const MOST_DRAWN = 400, MARGIN = 12;
  if (listed.at(-1).number >= Math.min(listed.length, MOST_DRAWN)) return listTree(listed);
  const nodes = linkTree(listed);
  placeTree(nodes);
  for (const node of nodes) {
    const { x, y, parent } = node;
    const className = node.letter ? "letter" : node.empty ? "empty" : "variable";
    node.shapes = [shape("text", { x, y, class: className }, clipped(node.symbol))];
    if (parent) node.shapes.push(shape("line", { x1: parent.x, y1: parent.y + MARGIN, x2: x, y2: y - MARGIN }));
  }
  const letters = nodes.filter((node) => node.letter), shapes = nodes.flatMap((node) => node.shapes);
  const light = (step) => {
    for (const part of shapes) part.classList.remove("lit");
    for (let node = letters[step.read - 1]; node; node = node.parent) {
      for (const part of node.shapes) part.classList.add("lit");
    }
  };
  const height = Math.max(...nodes.map((node) => node.y));
  return { node: image([-MARGIN, -MARGIN, nodes[0].width + 2 * MARGIN, height + 2 * MARGIN], "The parse tree", ...shapes), light };
}

/** @returns {Picture} */
function listTree(listed) {
  const DEEPEST = 40;
  const lines = listed.map((node, place) => {
    const gap = place > 0 && node.number > listed[place - 1].number + 1 ? "…\n" : "";
    return gap + "  ".repeat(Math.min(node.depth, DEEPEST)) + (node.letter ? JSON.stringify(node.symbol) : node.symbol);
  });
  const notice = element("p", { className: "faint" }, "This tree is too large to draw, so each node has a line, under its parent.");
  return { node: element("div", {}, notice, element("pre", {}, lines.join("\n"))), light() {} };
}
