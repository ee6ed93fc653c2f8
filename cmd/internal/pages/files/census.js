// Choosing a score hides every pair but the least ones of that checker in that family.
const filter = document.getElementById("filter");

function showOnly(family, checker) {
  for (const section of document.querySelectorAll("section")) {
    section.hidden = family !== undefined && section.id !== family;
  }
  for (const pair of document.querySelectorAll("article")) {
    pair.hidden = checker !== undefined && !pair.dataset.culprits.split("\n").includes(checker);
  }
  filter.hidden = family === undefined;
}

for (const score of document.querySelectorAll("button.share")) {
  score.addEventListener("click", () => {
    const { family, checker } = score.dataset;
    const name = score.closest("tr").querySelector("th").textContent;
    showOnly(family, checker);
    filter.firstElementChild.textContent = `These are the least pairs of ${name}.`;
    document.getElementById(family).scrollIntoView();
  });
}

for (const control of document.querySelectorAll("#filter button, thead a")) {
  control.addEventListener("click", () => showOnly());
}
