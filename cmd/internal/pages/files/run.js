showRun(JSON.parse(byId("run").textContent), 20e6);
document.addEventListener("keydown", pressKey);
