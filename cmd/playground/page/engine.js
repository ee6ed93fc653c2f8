
/** Runs subc in a worker. A busy one reads no message, so it is ended, and a spare takes its place. */
class Engine {
  /** @param {string} script @param {Blob} module @param {object} settings */
  constructor(script, module, settings) {
    Object.assign(this, { url: URL.createObjectURL(new Blob([script], { type: "text/javascript" })), module, settings, busy: false });
    this.worker = this.spawn();
  }
  /** @returns {Worker} */
  spawn() {
    const worker = new Worker(this.url);
    worker.postMessage({ module: this.module, settings: this.settings });
    worker.onmessage = ({ data }) => worker === this.worker && this.receive(data);
    worker.onerror = (event) => worker === this.worker && this.receive({ failure: event.message ?? "it could not start" });
    return worker;
  }
  replace() {
    this.worker.terminate();
    [this.worker, this.spare] = [this.spare ?? this.spawn(), null];
  }
  /** Hands over the latest request. */
  send() {
    this.grace = clearTimeout(this.grace);
    this.worker.postMessage(this.waiting);
    [this.busy, this.waiting] = [true, null];
  }
  /** @param {{reply?: object, memory?: number, failure?: string}} message */
  receive({ reply, memory, failure }) {
    // WebAssembly never gives memory back.
    const MOST_MEMORY = 400e6;
    if (failure || memory > MOST_MEMORY) this.replace();
    this.spare ??= this.spawn();
    if (this.waiting) return this.send();
    this.busy = false;
    const message = `The browser could not finish this (${failure}). The subc command may, as it has more memory and stack.`;
    this.settle?.(reply ?? { problems: [{ message }] });
  }
  /** @param {object} request @param {string|Blob} source @returns {Promise<object|null>} the reply, or null if a later request has cancelled it */
  ask(request, source) {
    // Most runs end sooner than a new worker starts.
    const GRACE = 100;
    this.settle?.(null);
    this.waiting = { request, source };
    if (this.busy) this.grace ??= setTimeout(() => { this.replace(); this.send(); }, GRACE); else this.send();
    return new Promise((resolve) => { this.settle = resolve; });
  }
}
