import type { TupleTable } from '../../aggregate/states/tuple-table.js';
import { grown } from '../../grow.js';

/** The largest table, in bits of its index. It stays in the second-level cache. */
const MAX_BITS = 17;

let places = new Int32Array(0);

/** The numbers of tuples whose parts are small, in a table with a place for each that there can be. It is ten times as fast as hashing. */
export class DenseTuples {
  /** A number plus 1, or 0. */
  private table = new Int32Array(0);
  private bits: readonly number[] = [];

  constructor(private readonly tuples: TupleTable) {}

  /** As `TupleTable.numberAll`, where each part is below its limit. False, with nothing done, if those are too high. */
  numberAll(parts: readonly Int32Array[], limits: readonly number[], count: number, into: Int32Array): boolean {
    const bits = limits.map((limit) => 32 - Math.clz32(limit));
    const total = bits.reduce((a, b) => a + b);
    // A few rows are hashed sooner than they are set up for the table.
    if (total > MAX_BITS || count < 256) return false;
    if (String(bits) !== String(this.bits)) [this.table, this.bits] = [new Int32Array(1 << total), bits];
    places = grown(places, count).fill(0, 0, count);
    for (const [i, part] of parts.entries()) addPart(places, part, bits[i], count);
    const misses = lookUp(this.table, places, count);
    const missed = parts.map((part) => misses.map((row) => part[row]));
    this.tuples.numberAll(missed, misses.length, missed[0]);
    for (let i = 0; i < misses.length; i++) this.table[places[misses[i]]] = missed[0][i] + 1;
    copyNumbers(this.table, places, count, into);
    return true;
  }
}

function addPart(places: Int32Array, part: Int32Array, bits: number, count: number): void {
  for (let row = 0; row < count; row++) places[row] = (places[row] << bits) | part[row];
}

/** The rows whose places are empty. */
function lookUp(table: Int32Array, places: Int32Array, count: number): Int32Array {
  const misses: number[] = [];
  for (let row = 0; row < count; row++) if (table[places[row]] === 0) misses.push(row);
  return Int32Array.from(misses);
}

function copyNumbers(table: Int32Array, places: Int32Array, count: number, into: Int32Array): void {
  for (let row = 0; row < count; row++) into[row] = table[places[row]] - 1;
}
