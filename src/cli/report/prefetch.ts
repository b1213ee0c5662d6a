import type { ByteStrings } from '../cells/byte-strings.js';
import { prefetchItems } from '../prefetch-items.js';
import type { States } from '../stats/states.js';

/** Groups are prefetched this many at a time. Each touches a dozen pages, which must all stay in the TLB. */
const PREFETCH_GROUPS = 64;

/** With fewer groups than this, their states stay in the cache without prefetching. */
const MIN_GROUPS_TO_PREFETCH = 8192;

/**
 * Returns a function to call with each index into `order`, before that group's rows are made. It brings the labels and
 * states of the next groups into the cache.
 */
export function prefetcherOf(
  { records, columns }: States,
  order: Uint32Array,
  labels: readonly { texts: ByteStrings; numbers: Uint32Array }[],
): (place: number) => void {
  if (order.length < MIN_GROUPS_TO_PREFETCH) return () => {};
  const numbers = columns.flatMap((column) => column?.numbers ?? []);
  const sums = [records, ...numbers.flatMap(({ totals, pairs }) => [...totals.sums, ...(pairs?.sums ?? [])])];
  const lists = numbers.flatMap(({ extremes, ends }) => [extremes?.min, extremes?.max, ends?.first, ends?.last]);
  const arrays = [
    ...sums.flatMap(({ levels, depth }) => levels.slice(0, depth)),
    ...lists.flatMap((list) => list?.heads ?? []),
  ].filter((array) => array.length >= order.length);
  const manyLabels = labels.filter(({ texts }) => texts.count >= MIN_GROUPS_TO_PREFETCH);
  const places = new Uint32Array(PREFETCH_GROUPS);
  return (from) => {
    if (from % PREFETCH_GROUPS !== 0) return;
    const count = Math.min(PREFETCH_GROUPS, order.length - from);
    for (const array of arrays) prefetchItems(array, order, from, from + count, 1);
    for (const { texts, numbers } of manyLabels) {
      for (let i = 0; i < count; i++) places[i] = texts.offsets[numbers[from + i]];
      prefetchItems(texts.bytes, places, 0, count, 1);
    }
  };
}
