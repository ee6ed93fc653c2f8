
/** Undoes asText of pack.go, but for the gzip. @param {string} text @returns {Uint8Array} */
function fromAscii85(text) {
  const FIRST = 33, LAST = 84, LESS = 60, TILDE = 126;
  const digits = text.replaceAll("z", "!!!!!"), padding = (5 - digits.length % 5) % 5;
  const bytes = new DataView(new ArrayBuffer((digits.length + padding) / 5 * 4));
  for (let group = 0; group * 5 < digits.length; group++) {
    let value = 0;
    for (let at = group * 5; at < group * 5 + 5; at++) {
      const code = at < digits.length ? digits.charCodeAt(at) : FIRST + LAST;
      value = value * 85 + (code === TILDE ? LESS : code) - FIRST;
    }
    bytes.setUint32(group * 4, value);
  }
  return new Uint8Array(bytes.buffer, 0, bytes.byteLength - padding);
}

/** Stops just past a limit, so that a small link cannot fill the memory. @param {Uint8Array} bytes @param {number} most @returns {Promise<Blob>} */
async function gunzip(bytes, most) {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader(), chunks = [];
  for (let size = 0; size <= most;) {
    const { value, done } = await reader.read();
    if (done) break;
    chunks.push(value);
    size += value.length;
  }
  return new Blob(chunks);
}

/** @param {Blob} blob @returns {Promise<Uint8Array>} */
async function gzip(blob) {
  return new Uint8Array(await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer());
}
