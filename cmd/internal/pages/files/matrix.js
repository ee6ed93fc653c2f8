"use strict";
const read = (id) => JSON.parse(document.getElementById(id).textContent);
const details = read("details");
const texts = read("texts");

/** Diagnostics name lines, so the source gets numbers. @param {string} text */
function numbered(text) {
  return text.split("\n").map((line, i) => `${String(i + 1).padStart(5)}  ${line}`).join("\n");
}

document.querySelector("main").addEventListener("click", (event) => {
  const opens = event.target.dataset.opens;
  if (!opens) return;
  document.getElementById("exhibits").replaceChildren(...details[opens - 1].flatMap(({ heading, text }) => [
    Object.assign(document.createElement("h2"), { textContent: heading }),
    Object.assign(document.createElement("pre"), { textContent: heading === "Source" ? numbered(texts[text]) : texts[text], tabIndex: 0 }),
  ]));
  document.querySelector("dialog").showModal();
});
