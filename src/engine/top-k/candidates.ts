import type { Rule } from '../../order/rule.js';
import { compareRows } from '../each-keyed.js';
import { Permutation } from '../permutation.js';
import { orderColumns, scanKeyColumns } from '../plan/lists.js';
import { takeInOrder } from '../write-back.js';

/** Candidates are sorted and cut back to k when there are 2k of them, or this many if that is more. */
const MIN_BATCH = 256;

/** The best k items so far, and the later ones that beat the worst of those. */
export class Candidates {
  items: unknown[] = [];
  private indices: number[] = [];
  private columns: unknown[][];
  /** The keys of the last of the best k, once there have been that many. */
  worst: unknown[] | undefined;

  constructor(
    private readonly k: number,
    private readonly rules: readonly Rule[],
  ) {
    this.columns = rules.map(() => []);
  }

  offer(item: unknown, keys: readonly unknown[], index: number): void {
    const { k, worst } = this;
    if (worst && compareRows(worst, keys, this.rules, this.indices[k - 1], index) <= 0) return;
    for (let column = 0; column < keys.length; column++) this.columns[column].push(keys[column]);
    this.indices.push(index);
    if (this.items.push(item) >= Math.max(2 * k, MIN_BATCH)) this.truncateToK();
  }

  truncateToK(): void {
    const permutation = new Permutation(this.items.length, this.indices);
    orderColumns(permutation, scanKeyColumns(permutation, this.columns, this.rules));
    const kept = Math.min(this.k, permutation.count);
    this.items = takeInOrder(this.items, permutation.order, kept);
    this.indices = takeInOrder(this.indices, permutation.order, kept) as number[];
    this.columns = this.columns.map((keys) => takeInOrder(keys, permutation.order, kept));
    this.worst = this.columns.map((keys) => keys[kept - 1]);
    permutation.scratch.release();
  }
}
