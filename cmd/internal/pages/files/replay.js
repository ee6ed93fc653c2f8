"use strict";
// A page holds the class table and the query, and redoes the deductions
// itself, so its size does not depend on the length of the run.
const PARAM = -1, TOP = -2;

/** @typedef {{name: string, variance?: string, rules?: {name?: string, base: number[]}[], kind?: string, cells?: number[], state?: number, facing?: number}} RunClass */

/** A query as two stacks that keep their places, as the two halves of a tape do. */
class Frame {
  /** @param {RunClass[]} classes @param {number[]} left @param {number[]} right @param {(frame: Frame) => number} meter */
  constructor(classes, left, right, meter) {
    Object.assign(this, { classes, left, right, meter, leftIsSub: true, equal: false, index: 0, lastReading: -1 });
    // See pace.js. The progress that is under way is complete at the next configuration.
    Object.assign(this, { readings: 0, progress: 0, underWay: 0, shortestRight: Infinity });
  }
  get sub() { return this.leftIsSub ? this.left : this.right; }
  get super() { return this.leftIsSub ? this.right : this.left; }
  /** Whether the query stands for a configuration of the machine. */
  get reading() {
    const faced = this.classes[this.super.at(-1)];
    return this.classes[this.sub.at(-1)]?.kind === "reading" && (faced?.cells !== undefined || faced?.kind === "escape");
  }
  /** @param {number} from @param {number} head @returns {{name?: string, base: number[]}} the rule that takes one class to another */
  rule(from, head) {
    const heir = this.classes[from];
    heir.byHead ??= new Map(heir.rules.map((rule) => [rule.base[0], rule]));
    return heir.byHead.get(head);
  }
  clone() { return Object.assign(new Frame(), this, { left: this.left.slice(), right: this.right.slice() }); }
  deduce() {
    const sub = this.sub, sup = this.super;
    const from = sub.pop(), head = sup[sup.length - 1];
    if (from === head) {
      sup.pop();
      const variance = this.classes[head].variance;
      this.equal ||= variance === "invariant";
      if (variance === "contravariant" && !this.equal) this.leftIsSub = !this.leftIsSub;
    } else {
      const base = this.rule(from, head).base;
      let i = base.length - 1;
      if (base[i] === PARAM) i--; else sub.length = 0;
      for (; i >= 0; i--) sub.push(base[i]);
    }
    this.index++;
    this.noteReading();
  }
  noteReading() {
    if (!this.reading) return;
    this.lastReading = this.index;
    this.readings++;
    this.progress += this.underWay;
    this.underWay = this.meter(this);
  }
}

/** Gives any frame of a query, by replaying from the nearest checkpoint. */
class Replay {
  /**
   * @param {RunClass[]} classes @param {{sub: number[], super: number[], deductions: number}} query
   * @param {number} most deductions to redo @param {(frame: Frame) => number} meter
   */
  constructor(classes, query, most, meter) {
    const first = new Frame(classes, query.sub.toReversed(), query.super.toReversed(), meter);
    first.noteReading();
    Object.assign(this, { query, length: Math.min(query.deductions, most), checkpoints: [first], latest: first });
  }
  /** @param {number} index @returns {Frame} */
  at(index) {
    return this.latest.index === index ? this.latest : this.find((frame) => frame.index >= index);
  }
  /** @param {(frame: Frame) => boolean} isReached true of each frame after one of which it is @returns {Frame} the first such, or the last */
  find(isReached) {
    const checkpoint = this.checkpoints.findLast((frame) => !isReached(frame)) ?? this.checkpoints[0];
    const isNearer = this.latest.index > checkpoint.index && !isReached(this.latest);
    const frame = (isNearer ? this.latest : checkpoint).clone();
    let due = this.nextCheckpoint();
    while (frame.index < this.length && !isReached(frame)) {
      frame.deduce();
      if (frame.index >= due) {
        this.checkpoints.push(frame.clone());
        due = this.nextCheckpoint();
      }
    }
    this.latest = frame;
    return frame;
  }
  /** Long queries get fewer checkpoints, which bounds their memory. */
  nextCheckpoint() {
    const last = this.checkpoints.at(-1);
    return last.index + Math.max(20000, 8 * (last.left.length + last.right.length));
  }
  /** @param {Frame} from @returns {Frame} its last configuration, or else the first one, or the last frame if there is none */
  configurationOf(from) {
    return from.lastReading < 0 ? this.find((frame) => frame.lastReading >= 0) : this.at(from.lastReading);
  }
}
