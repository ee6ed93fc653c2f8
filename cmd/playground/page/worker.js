
// The first message brings the engine, and each later one a request.
let started;

/** @param {Blob} module @param {object} settings */
async function start(module, settings) {
  const go = new Go();
  go.argv = ["engine", JSON.stringify(settings)];
  const { instance } = await WebAssembly.instantiate(await module.arrayBuffer(), go.importObject);
  go.run(instance);
  return instance.exports.mem;
}

onmessage = async ({ data: { module, settings, request, source } }) => {
  if (module) {
    started = start(module, settings);
    return;
  }
  try {
    const memory = await started;
    const bytes = typeof source === "string" ? new TextEncoder().encode(source) : new Uint8Array(await source.arrayBuffer());
    const reply = answer(JSON.stringify(request), bytes);
    if (!reply) throw new Error("it ran out of memory");
    postMessage({ reply: JSON.parse(reply), memory: memory.buffer.byteLength });
  } catch (error) {
    postMessage({ failure: error.message });
  }
};
