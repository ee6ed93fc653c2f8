
/** @typedef {{name: string, source: string|Blob, word: string|null, options: Object<string, string>}} State */

/** @param {State} state @returns {Promise<string>} a fragment, which a browser sends nowhere */
async function fragmentOf({ name, source, word, options }) {
  const fields = new URLSearchParams(Object.entries({ name, ...options }).filter(([, value]) => value));
  if (word !== null) fields.set("word", word);
  const packed = Array.from(await gzip(new Blob([source])), (byte) => String.fromCharCode(byte)).join("");
  fields.set("source", btoa(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  return "#" + fields;
}

/** @param {string} fragment @param {number} mostBytes @returns {Promise<State|null>} null if it has no source; it fails if that is damaged */
async function stateOf(fragment, mostBytes) {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("source")) return null;
  const packed = atob(fields.get("source").replaceAll("-", "+").replaceAll("_", "/"));
  const source = await gunzip(Uint8Array.from(packed, (character) => character.charCodeAt(0)), mostBytes);
  return { name: fields.get("name") ?? "", source, word: fields.get("word"), options: Object.fromEntries(fields) };
}
