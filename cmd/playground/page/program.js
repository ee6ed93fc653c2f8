
const MOST_SHOWN = 60_000;
let program, toastTimer;

/** @param {string} text */
function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => { byId("toast").textContent = ""; }, 6000);
}

/** @param {string} text @param {string} done what to say afterwards */
async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page from a file, or from a site without HTTPS, may have no other way to the clipboard.
    document.addEventListener("copy", (event) => { event.clipboardData.setData("text/plain", text); event.preventDefault(); }, { once: true });
    if (!document.execCommand("copy")) return toast("The browser does not let this page copy.");
  }
  toast(done);
}

/** @param {{fileName: string, source: string, command: string, remarks: string[]|null}} emitted */
function showProgram(emitted) {
  program = emitted;
  const { fileName, source, command, remarks } = emitted;
  byId("remarks").replaceChildren(...(remarks ?? []).map((remark) => element("li", { className: source ? "doubtful" : "bad" }, remark)));
  byId("written").hidden = !source;
  byId("download").textContent = "Download " + fileName;
  byId("command").textContent = command;
  byId("program").textContent = source.length > MOST_SHOWN ? source.slice(0, MOST_SHOWN) + "…\n\nThe download and the copy hold the rest." : source;
}

byId("copy").onclick = () => copy(program.source, "The program is copied.");
byId("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([program.source], { type: "application/octet-stream" }));
  element("a", { href, download: program.fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};
