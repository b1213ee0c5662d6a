import { grown } from '../grow.js';

/** An entry is its hash, where its bytes start, where they end, and its value. */
const ENTRY = 4;

/** A hash table from short byte strings to integers, which spares a string for each cell that is looked up. */
export class ByteTable {
  /** Open addressing, at most half full. A slot holds an entry's number from 1, or 0. */
  private slots = new Int32Array(1024);
  private entries = new Int32Array(0);
  private keys = new Uint8Array(0);
  private count = 0;
  private used = 0;
  /** Differs from run to run, so that no file collides by design. Results do not depend on it. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** The value of a range of bytes, or -1. */
  get(bytes: Buffer, start: number, end: number): number {
    const { slots, entries, keys } = this;
    const hash = this.hash(bytes, start, end);
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const at = (slots[slot] - 1) * ENTRY;
      let k = entries[at + 1];
      if (entries[at] !== hash || entries[at + 2] - k !== end - start) continue;
      let p = start;
      for (; p < end && bytes[p] === keys[k]; p++) k++;
      if (p === end) return entries[at + 3];
    }
    return -1;
  }

  /** Adds a key that is not in the table. The table is a cache, and takes no more once its positions would overflow. */
  add(bytes: Buffer, start: number, end: number, value: number): void {
    const used = this.used + end - start;
    if (used >= 2 ** 30) return;
    this.keys = grown(this.keys, used);
    bytes.copy(this.keys, this.used, start, end);
    this.entries = grown(this.entries, (this.count + 1) * ENTRY);
    this.entries.set([this.hash(bytes, start, end), this.used, used, value], this.count * ENTRY);
    this.used = used;
    this.place(this.count++);
    if (2 * this.count <= this.slots.length) return;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let entry = 0; entry < this.count; entry++) this.place(entry);
  }

  private place(entry: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = this.entries[entry * ENTRY] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = entry + 1;
  }

  /** FNV-1a, with its high bits folded into the low ones that choose the slot. */
  private hash(bytes: Buffer, start: number, end: number): number {
    let hash = this.seed;
    for (let p = start; p < end; p++) hash = Math.imul(hash ^ bytes[p], 0x01000193);
    return hash ^ (hash >>> 15);
  }
}
