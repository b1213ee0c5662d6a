import { type ColumnData, ExactColumn } from '../../exact/exact-column.js';
import { compareWeights, type Weight } from '../../exact/weight.js';
import { grown } from '../../grow.js';
import { TupleTable } from './tuple-table.js';

/** The data fields of `Counts`, which can be sent between threads. */
export interface CountsData {
  readonly entries: Pick<TupleTable, 'count' | 'columns'>;
  readonly weights: ColumnData;
  readonly lastRows: Float64Array | undefined;
  readonly rows: number;
}

/** The entry with the most weight, or the first of those that tie. -1 if none has any weight. */
export function mostCommon(entries: Iterable<number>, weights: ExactColumn): number {
  let best = -1;
  let most: Weight = 0;
  for (const entry of entries) {
    const weight = weights.at(entry);
    if (compareWeights(weight, most) <= 0) continue;
    best = entry;
    most = weight;
  }
  return best;
}

/**
 * The weight of each distinct value in each group. A value is identified by a code of `codeLength` integers, and an
 * entry is a group and a code. Entries are numbered in the order in which they were first seen.
 */
export class Counts {
  readonly entries: TupleTable;
  readonly weights = new ExactColumn();
  /** The row in which each entry was last seen, if `tracksLast`; and the number of rows so far. */
  lastRows: Float64Array | undefined;
  rows = 0;

  constructor(codeLength: number, tracksLast = false) {
    this.entries = new TupleTable(1 + codeLength);
    this.lastRows = tracksLast ? new Float64Array(0) : undefined;
  }

  /** Adds `count` rows, and writes the entry of each to `into`, which may be one of the columns of `codes`. */
  add(
    groups: Int32Array,
    codes: readonly Int32Array[],
    weights: ColumnData | undefined,
    count: number,
    into: Int32Array,
  ): void {
    this.addWeights(groups, codes, weights, count, into);
    const { lastRows, rows } = this;
    if (lastRows) for (let row = 0; row < count; row++) lastRows[into[row]] = rows + row;
    this.rows += count;
  }

  /**
   * Adds the counts of values that come after these. `codes` has each of the other's entries in this object's coding.
   * Returns the number that each of those entries has here.
   */
  merge(other: CountsData, groupMap: Int32Array, codes: readonly Int32Array[]): Int32Array {
    const { count, columns } = other.entries;
    const entries = columns[0].subarray(0, count).map((group) => groupMap[group]);
    this.addWeights(entries, codes, other.weights, count, entries);
    const { lastRows, rows } = this;
    if (lastRows && other.lastRows) {
      for (let i = 0; i < count; i++) lastRows[entries[i]] = Math.max(lastRows[entries[i]], rows + other.lastRows[i]);
    }
    this.rows += other.rows;
    return entries;
  }

  /** Returns a function that lists a group's `wanted` entries, in the order in which they were first seen. */
  byGroup(groups: number, wanted: (entry: number) => boolean): (group: number) => Int32Array {
    const { count, columns } = this.entries;
    const [groupOf] = columns;
    const starts = new Int32Array(groups + 2);
    for (let entry = 0; entry < count; entry++) if (wanted(entry)) starts[groupOf[entry] + 2]++;
    for (let group = 2; group < starts.length; group++) starts[group] += starts[group - 1];
    const inOrder = new Int32Array(count);
    for (let entry = 0; entry < count; entry++) if (wanted(entry)) inOrder[starts[groupOf[entry] + 1]++] = entry;
    return (group) => inOrder.subarray(starts[group], starts[group + 1]);
  }

  private addWeights(
    groups: Int32Array,
    codes: readonly Int32Array[],
    weights: ColumnData | undefined,
    count: number,
    into: Int32Array,
  ): void {
    this.entries.numberAll([groups, ...codes], count, into);
    this.weights.reserve(this.entries.count);
    this.lastRows &&= grown(this.lastRows, this.entries.count);
    if (weights) this.weights.add(into, weights, count);
    else this.weights.increment(into, count);
  }
}
