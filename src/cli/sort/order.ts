import type { GivenColumn } from '../../engine/argsort-columns.js';
import { comparator } from '../../sort/comparator.js';
import { Restart } from '../detect/column-reader.js';
import type { Batch } from '../scan/batch.js';
import type { SortKey } from './key.js';
import { type KeyValues, valuesFor } from './key-values.js';

/** Gives each record of a batch a whole number. The next call may overwrite them. */
export interface LeadingKey {
  numbersOf(batch: Batch): Int32Array;
}

/** The keys, and where records go that lack one. */
export interface Order {
  /** The group, which goes before the keys. */
  readonly group?: LeadingKey;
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
  return comparator<KeyRow>({
    by: [...(order.group ? [{}] : []), ...rules].map((rule, part) => ({ ...rule, key: part })),
  });
}

/** The keys of up to `capacity` records. */
export class KeyBlock {
  readonly values: readonly KeyValues[];
  readonly groups: Float64Array | undefined;

  constructor(
    private readonly order: Order,
    capacity: number,
  ) {
    this.values = order.keys.map((key) => valuesFor(key, capacity));
    this.groups = order.group && new Float64Array(capacity);
  }

  /** Reads a batch into the places from `at` on. Reading into place 0 starts anew. */
  read(batch: Batch, at: number): void {
    let restart: Restart | undefined;
    if (this.order.group) this.groups?.set(this.order.group.numbersOf(batch).subarray(0, batch.count), at);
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
    const { order, groups } = this;
    const columns = this.values.flatMap((values, i) =>
      values.columns(count).map((keys) => ({ keys, ...ruleOf(order.keys[i], order) })),
    );
    return groups ? [{ keys: groups.subarray(0, count) }, ...columns] : columns;
  }

  /** Overwrites `row` with the keys of a record. */
  row(index: number, row: KeyRow): KeyRow {
    const { values, groups } = this;
    if (groups) row[0] = groups[index];
    for (let i = 0, at = groups ? 1 : 0; i < values.length; at += values[i++].parts) values[i].describe(index, row, at);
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
