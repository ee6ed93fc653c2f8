"use strict";
// A page holds the class table and the query, and redoes the deductions
// itself, so its size does not depend on the length of the run.
const PARAM = -1, TOP = -2;

/** @typedef {{name: string, variance?: string, rules?: {name?: string, base: number[]}[], kind?: string, cells?: number[], state?: number, facing?: number}} RunClass */

/** A query as two stacks that keep their places, as the two halves of a tape do. */
class Frame {
  /** @param {RunClass[]} classes @param {number[]} left @param {number[]} right */
  constructor(classes, left, right) {
    Object.assign(this, { classes, left, right, leftIsSub: true, equal: false, index: 0, lastReading: -1 });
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
    if (this.reading) this.lastReading = this.index;
  }
}

/** Gives any frame of a query, by replaying from the nearest checkpoint. */
class Replay {
  /** @param {RunClass[]} classes @param {{sub: number[], super: number[], deductions: number}} query @param {number} most deductions to redo */
  constructor(classes, query, most) {
    const first = new Frame(classes, [...query.sub].reverse(), [...query.super].reverse());
    if (first.reading) first.lastReading = 0;
    Object.assign(this, { query, length: Math.min(query.deductions, most), checkpoints: [first], latest: first });
  }
  /** @param {number} index @returns {Frame} */
  at(index) {
    const checkpoint = this.checkpoints.findLast((c) => c.index <= index);
    const near = this.latest.index <= index && this.latest.index > checkpoint.index;
    const frame = (near ? this.latest : checkpoint).clone();
    let due = this.nextCheckpoint();
    while (frame.index < index) {
      frame.deduce();
      if (frame.index >= due) {
        this.checkpoints.push(frame.clone());
        due = this.nextCheckpoint();
      }
    }
    return this.latest = frame;
  }
  /** Long queries get fewer checkpoints, which bounds their memory. */
  nextCheckpoint() {
    const last = this.checkpoints.at(-1);
    return last.index + Math.max(20000, 8 * (last.left.length + last.right.length));
  }
  /** @param {number} index @returns {Frame} the next configuration, or the last frame */
  nextReading(index) {
    const frame = this.at(index).clone();
    do { if (frame.index < this.length) frame.deduce(); } while (frame.index < this.length && !frame.reading);
    return frame;
  }
}
