
// A text that takes the place of the whole source does not keep its name.
editor.addEventListener("beforeinput", () => {
  if (editor.selectionEnd - editor.selectionStart === editor.value.length) sourceName = "";
});
editor.addEventListener("input", () => {
  [source, undecoded, byId("example").value] = [editor.value, false, ""];
  update();
});
byId("word").oninput = () => { ownWord = false; update(); };
for (const field of optionFields) field.oninput = update;
byId("charset").oninput = () => { undecoded = source instanceof Blob; update(); };
byId("example").onchange = (event) => loadExample(event.target.value);
byId("open").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => {
  const [file] = target.files;
  if (file) openFile(file);
  target.value = "";
};
document.ondragover = (event) => { if (event.dataTransfer.types.includes("Files")) event.preventDefault(); };
document.ondrop = (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
};

byId("copy-link").onclick = async () => {
  const address = await link(), local = location.protocol === "file:" ? " On another computer, put its part from # on after the page’s address there." : "";
  if (address) copy(address, "The link is copied." + local); else toast("This source is too long for a link.");
};
byId("theme").onclick = () => {
  const { style } = document.documentElement;
  style.colorScheme = (style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches) ? "light" : "dark";
};
byId("run").onkeydown = pressKey;
onhashchange = openAddress;
engineStarted.catch((error) => showVerdict("bad", "Cannot start", `This browser may be too old: ${error.message}`));
openAddress();
