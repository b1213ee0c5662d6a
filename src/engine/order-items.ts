import type { Items } from '../input/lists.js';
import type { Rule } from '../order/rule.js';
import type { Column } from './column.js';
import { sortNearlySorted } from './nearly-sorted.js';
import { refine } from './refine.js';
import { scanKeys } from './scan.js';
import { type Ranges, Sorting } from './sorting.js';

/** Reads every column's keys from the items. */
export function scanColumns(sorting: Sorting, items: Items, rules: readonly Rule[]): Column[] {
  const columns = new Array<Column>(rules.length);
  for (let i = 0; i < rules.length; i++) columns[i] = scanKeys(sorting, items, rules[i]);
  return columns;
}

/** Scans columns of keys that have been read already. */
export function scanKeyColumns(sorting: Sorting, columns: readonly Items[], rules: readonly Rule[]): Column[] {
  return rules.map((rule, i) => scanKeys(sorting, columns[i], { ...rule, key: undefined }));
}

/** Refines a sorting by each column in turn. `onTies`, if given, sees what still ties after each. */
export function orderColumns(sorting: Sorting, columns: readonly Column[], onTies?: (ties: Ranges) => void): void {
  let ranges = sorting.whole();
  for (let i = 0; i < columns.length; i++) {
    const ties = onTies || i + 1 < columns.length ? sorting.ranges() : undefined;
    refine(sorting, columns[i], ranges, ties);
    if (!ties) break;
    onTies?.(ties);
    ranges = ties;
  }
}

/** As `orderColumns`, and gives for each position the number of leading columns that tie with the position before. */
export function sharedColumns(sorting: Sorting, columns: readonly Column[]): Uint32Array {
  const shared = sorting.scratch.indices(sorting.count).fill(0, 0, sorting.count);
  orderColumns(sorting, columns, ({ bounds, length }) => {
    for (let r = 0; r < length; r += 2) for (let i = bounds[r] + 1; i < bounds[r + 1]; i++) shared[i]++;
  });
  return shared;
}

/** The whole pipeline, short of writing back. The caller releases the scratch once it has used the order. */
export function orderItems(items: Items, rules: readonly Rule[], offset = 0): Sorting {
  const sorting = new Sorting(items.length, offset);
  if (!sortNearlySorted(sorting, items, rules)) orderColumns(sorting, scanColumns(sorting, items, rules));
  return sorting;
}
