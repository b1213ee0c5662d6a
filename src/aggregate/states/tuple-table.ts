import { grown } from '../../grow.js';

/** Differs from run to run, so that no input can be crafted to collide. Results do not depend on it. */
const SEED = /* @__PURE__ */ (() => (Math.random() * 2 ** 30) | 0)();

/** Rows are hashed this many at a time, and then looked up, so that their cache misses overlap. */
const BATCH_SIZE = 256;

const hashes = /* @__PURE__ */ (() => new Int32Array(BATCH_SIZE + 1))();

function insert(slots: Int32Array, hash: number, entry: number): void {
  let at = (hash << 1) & (slots.length - 1);
  while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
  slots[at] = hash;
  slots[at + 1] = entry;
}

/** A hash table in typed arrays, which numbers tuples of integers from 0 in the order in which they are first seen. */
export class TupleTable {
  count = 0;
  /** The tuples by their numbers, with an array for each position. */
  readonly columns: Int32Array[];
  /** Open addressing. A slot is a hash and then a number plus 1, or 0 if it is free. */
  private slots = new Int32Array(16);
  /** How many of the tuples have a slot, and the highest last element of any tuple. */
  private inserted = 0;
  private highest = -(2 ** 31);

  constructor(width: number) {
    this.columns = Array.from({ length: width }, () => new Int32Array(0));
  }

  /** Writes the number of each of `count` tuples to `into`, which may be one of their columns. New ones are added. */
  numberAll(tuples: readonly Int32Array[], count: number, into: Int32Array): void {
    for (let from = 0; from < count; from += BATCH_SIZE) {
      const length = Math.min(BATCH_SIZE, count - from);
      const { columns, count: known } = this;
      if (known + length > columns[0].length)
        for (const [i, column] of columns.entries()) columns[i] = grown(column, known + length);
      if (this.areNew(tuples[tuples.length - 1], from, length)) {
        for (const [i, column] of columns.entries()) column.set(tuples[i].subarray(from, from + length), known);
        for (let i = 0; i < length; i++) into[from + i] = this.count++;
        continue;
      }
      this.reserve(known + length);
      this.insertAll();
      this.hash(tuples, from, length);
      for (let i = 0; i < length; i++) into[from + i] = this.numberOf(tuples, from + i, hashes[i]);
      this.inserted = this.count;
    }
  }

  /**
   * Whether each tuple's last element is higher than all before it, as with unique ids. Such tuples must be new, so
   * they need no lookup.
   */
  private areNew(lasts: Int32Array, from: number, length: number): boolean {
    let { highest } = this;
    let rises = 0;
    for (let i = from; i < from + length; i++) {
      if (lasts[i] <= highest) continue;
      highest = lasts[i];
      rises++;
    }
    this.highest = highest;
    return rises === length;
  }

  /** Gives slots to the tuples that were added without one. */
  private insertAll(): void {
    const { slots, count } = this;
    for (let from = this.inserted; from < count; from += BATCH_SIZE) {
      const length = Math.min(BATCH_SIZE, count - from);
      this.hash(this.columns, from, length);
      for (let i = 0; i < length; i++) insert(slots, hashes[i], from + i + 1);
    }
  }

  private hash(tuples: readonly Int32Array[], from: number, length: number): void {
    const { slots } = this;
    for (let i = 0; i < length; i++) hashes[i] = SEED;
    for (let position = 0; position < tuples.length; position++) {
      const column = tuples[position];
      for (let i = 0; i < length; i++) {
        const product = Math.imul(hashes[i] ^ column[from + i], 0x9e3779b1);
        hashes[i] = product ^ (product >>> 15);
      }
    }
    let touched = 0;
    for (let i = 0; i < length; i++) {
      const product = Math.imul(hashes[i], 0x85ebca6b);
      hashes[i] = product ^ (product >>> 13);
      touched |= slots[(hashes[i] << 1) & (slots.length - 1)];
    }
    // JavaScript has no prefetch. Storing what was read keeps the compiler from dropping those reads.
    hashes[BATCH_SIZE] = touched;
  }

  private numberOf(tuples: readonly Int32Array[], row: number, hash: number): number {
    const { slots, columns } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] !== hash) continue;
      const number = slots[at + 1] - 1;
      let position = 0;
      while (position < columns.length && columns[position][number] === tuples[position][row]) position++;
      if (position === columns.length) return number;
    }
    for (let position = 0; position < columns.length; position++) columns[position][this.count] = tuples[position][row];
    slots[at] = hash;
    slots[at + 1] = ++this.count;
    return this.count - 1;
  }

  /** Grows the table to hold `count` tuples at a load factor of at most 0.6. */
  private reserve(count: number): void {
    const old = this.slots;
    let { length } = old;
    while (count > 0.3 * length) length *= length < 2 ** 20 ? 4 : 2;
    if (length === old.length) return;
    // Filling writes each new memory page first. One that is read before it is written costs two page faults.
    const slots = new Int32Array(length).fill(0);
    for (let from = 0; from < old.length; from += 2) if (old[from + 1] !== 0) insert(slots, old[from], old[from + 1]);
    this.slots = slots;
  }
}
