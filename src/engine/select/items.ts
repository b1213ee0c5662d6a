import { Permutation } from '../permutation.js';

/** Negative if the item with index `i` goes before the one with index `j`. */
export type CompareItems = (i: number, j: number) => number;

/** A range up to this length is sorted outright. */
const MAX_SORTED_LENGTH = 12;

function swap(items: Uint32Array, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

function insertionSort(items: Uint32Array, from: number, to: number, compare: CompareItems): void {
  for (let next = from + 1; next < to; next++) {
    for (let at = next; at > from && compare(items[at - 1], items[at]) > 0; at--) swap(items, at - 1, at);
  }
}

/** The position of the median of medians (of groups of five), which has at least some 30% of the range on each side. */
function medianOfMedians(items: Uint32Array, from: number, to: number, compare: CompareItems): number {
  let medians = from;
  for (let group = from; group + 5 <= to; group += 5) {
    insertionSort(items, group, group + 5, compare);
    swap(items, medians++, group + 2);
  }
  const middle = (from + medians) >>> 1;
  selectRanks(items, from, medians, [middle], compare, 0);
  return middle;
}

function medianOfThree(items: Uint32Array, from: number, to: number, compare: CompareItems): number {
  const middle = (from + to) >>> 1;
  const quarter = (to - from) >>> 2;
  swap(items, middle - 1, from + quarter);
  swap(items, middle + 1, to - quarter);
  insertionSort(items, middle - 1, middle + 2, compare);
  return middle;
}

/**
 * Quickselect that falls back on the median of medians after two unbalanced splits in a row. The range then shrinks by
 * a fixed fraction at least every third step, so the time is linear for any input.
 */
function selectRanks(
  items: Uint32Array,
  start: number,
  end: number,
  ranks: readonly number[],
  compare: CompareItems,
  initialBadSplits: number,
): void {
  let [from, to, wanted, badSplits] = [start, end, ranks, initialBadSplits];
  while (to - from > MAX_SORTED_LENGTH) {
    const last = to - 1;
    swap(items, (badSplits >= 2 ? medianOfMedians : medianOfThree)(items, from, to, compare), last);
    let split = from;
    for (let i = from; i < last; i++) if (compare(items[i], items[last]) < 0) swap(items, i, split++);
    swap(items, split, last);

    const below = wanted.filter((rank) => rank < split);
    const above = wanted.filter((rank) => rank > split);
    const badSplitsAfter = (length: number): number => (length > 0.8 * (last - from) ? badSplits + 1 : 0);
    // Recursion takes the shorter side, so its depth is logarithmic.
    const left = split - from < last - split;
    if ((left ? below : above).length > 0) {
      selectRanks(items, left ? from : split + 1, left ? split : to, left ? below : above, compare, 0);
    }
    badSplits = badSplitsAfter(left ? last - split : split - from);
    [from, to, wanted] = left ? [split + 1, to, above] : [from, split, below];
    if (wanted.length === 0) return;
  }
  insertionSort(items, from, to, compare);
}

/** The indices of the items that a stable sort would put at `ranks`. */
export function selectItems(count: number, ranks: readonly number[], compare: CompareItems): number[] {
  const permutation = new Permutation(count);
  const { order } = permutation;
  // With ties broken by index, no two items are equal, and the answer is the stable one.
  const compareStably = (i: number, j: number): number => compare(i, j) || i - j;
  selectRanks(order, 0, count, ranks, compareStably, 0);
  const found = ranks.map((rank) => order[rank]);
  permutation.scratch.release();
  return found;
}
