import type { TupleTable } from '../../aggregate/states/tuple-table.js';
import { grown } from '../../grow.js';

/** The maximum number of bits in a table index. A table of this size fits in the L2 cache. */
const MAX_BITS = 17;

let slots = new Int32Array(0);

/** Numbers tuples of small integers through a direct-address table, which is ten times as fast as hashing. */
export class DenseTuples {
  /** Each tuple's number plus 1, or 0 if it is not known yet. */
  private table = new Int32Array(0);
  private bits: readonly number[] = [];

  constructor(private readonly tuples: TupleTable) {}

  /**
   * Like `TupleTable.numberAll`, where each part is below its limit. Returns false, having done nothing, if the limits
   * are too high or the rows too few.
   */
  numberAll(parts: readonly Int32Array[], limits: readonly number[], count: number, into: Int32Array): boolean {
    const bits = limits.map((limit) => 32 - Math.clz32(limit));
    const total = bits.reduce((a, b) => a + b);
    // For a few rows, hashing is faster than setting up the table.
    if (total > MAX_BITS || count < 256) return false;
    if (String(bits) !== String(this.bits)) [this.table, this.bits] = [new Int32Array(1 << total), bits];
    slots = grown(slots, count).fill(0, 0, count);
    for (const [i, part] of parts.entries()) addPart(slots, part, bits[i], count);
    const misses = findMisses(this.table, slots, count);
    const missed = parts.map((part) => misses.map((row) => part[row]));
    this.tuples.numberAll(missed, misses.length, missed[0]);
    for (let i = 0; i < misses.length; i++) this.table[slots[misses[i]]] = missed[0][i] + 1;
    copyNumbers(this.table, slots, count, into);
    return true;
  }
}

function addPart(slots: Int32Array, part: Int32Array, bits: number, count: number): void {
  for (let row = 0; row < count; row++) slots[row] = (slots[row] << bits) | part[row];
}

/** The rows whose slots are empty. */
function findMisses(table: Int32Array, slots: Int32Array, count: number): Int32Array {
  const misses: number[] = [];
  for (let row = 0; row < count; row++) if (table[slots[row]] === 0) misses.push(row);
  return Int32Array.from(misses);
}

function copyNumbers(table: Int32Array, slots: Int32Array, count: number, into: Int32Array): void {
  for (let row = 0; row < count; row++) into[row] = table[slots[row]] - 1;
}
