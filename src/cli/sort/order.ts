import type { GivenColumn } from '../../engine/argsort-columns.js';
import { comparator } from '../../sort/comparator.js';
import { Restart } from '../detect/column-reader.js';
import type { Batch } from '../scan/batch.js';
import type { SortKey } from './key.js';
import { type KeyValues, valuesFor } from './key-values.js';

/** The keys, and where records go that lack one. */
export interface Order {
  readonly keys: readonly SortKey[];
  readonly missing: 'first' | 'last';
}

/** All the keys of one record. */
export type KeyRow = unknown[];

/** The library's options for a key. */
function ruleOf({ type, descending }: SortKey, { missing }: Order) {
  return { reverse: descending, missing, collate: type.collate };
}

/** The order of `KeyBlock.columns` as a function. */
export function rowComparator(order: Order): (a: KeyRow, b: KeyRow) => number {
  const rules = order.keys.flatMap((key) => Array.from({ length: valuesFor(key, 0).parts }, () => ruleOf(key, order)));
  return comparator<KeyRow>({ by: rules.map((rule, part) => ({ ...rule, key: part })) });
}

/** The keys of up to `capacity` records. */
export class KeyBlock {
  readonly values: readonly KeyValues[];

  constructor(
    private readonly order: Order,
    capacity: number,
  ) {
    this.values = order.keys.map((key) => valuesFor(key, capacity));
  }

  /** Reads a batch into the places from `at` on. Reading into place 0 starts anew. */
  read(batch: Batch, at: number): void {
    let restart: Restart | undefined;
    for (const values of this.values) {
      if (at === 0) values.clear();
      try {
        values.read(batch, at);
      } catch (error) {
        // The other keys get to see the batch too, so that one restart serves them all.
        if (!(error instanceof Restart)) throw error;
        restart = error;
      }
    }
    if (restart) throw restart;
  }

  /** The columns that order the first `count` records. */
  columns(count: number): GivenColumn[] {
    const { order } = this;
    return this.values.flatMap((values, i) =>
      values.columns(count).map((keys) => ({ keys, ...ruleOf(order.keys[i], order) })),
    );
  }

  /** Overwrites `row` with the keys of a record. */
  row(index: number, row: KeyRow): KeyRow {
    const { values } = this;
    for (let i = 0, at = 0; i < values.length; at += values[i++].parts) values[i].describe(index, row, at);
    return row;
  }
}

/** Compares each record of a series with the one before it. */
export class Neighbours {
  private readonly compare: (a: KeyRow, b: KeyRow) => number;
  private previous: KeyRow = [];
  private idle: KeyRow = [];
  private started = false;

  constructor(order: Order) {
    this.compare = rowComparator(order);
  }

  /** Positive if the record comes after the one before, or is the first; 0 if they tie. */
  step(block: KeyBlock, index: number): number {
    const current = block.row(index, this.idle);
    const result = this.started ? this.compare(current, this.previous) : 1;
    this.idle = this.previous;
    this.previous = current;
    this.started = true;
    return result;
  }
}
