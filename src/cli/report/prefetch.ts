import type { ByteStrings } from '../cells/byte-strings.js';
import type { States } from '../stats/states.js';
import { touch } from '../touch.js';

/** Groups are fetched this many at a time. Each takes a dozen pages, whose addresses must stay in the processor's cache. */
const STRETCH = 64;

/** The states of fewer groups stay in the cache. */
const CACHED_GROUPS = 8192;

/**
 * Gives a function to call with each place in the order of the groups, before its rows are made. It brings the labels
 * and states of the next groups into the cache.
 */
export function prefetcherOf(
  { records, columns }: States,
  order: Uint32Array,
  labels: readonly { texts: ByteStrings; numbers: Uint32Array }[],
): (place: number) => void {
  if (order.length < CACHED_GROUPS) return () => {};
  const numbers = columns.flatMap((column) => column?.numbers ?? []);
  const sums = [records, ...numbers.flatMap(({ totals, pairs }) => [...totals.sums, ...(pairs?.sums ?? [])])];
  const lists = numbers.flatMap(({ extremes, ends }) => [extremes?.min, extremes?.max, ends?.first, ends?.last]);
  const arrays = [
    ...sums.flatMap(({ levels, depth }) => levels.slice(0, depth)),
    ...lists.flatMap((list) => list?.heads ?? []),
  ].filter((array) => array.length >= order.length);
  const manyLabels = labels.filter(({ texts }) => texts.count >= CACHED_GROUPS);
  const places = new Uint32Array(STRETCH);
  return (from) => {
    if (from % STRETCH !== 0) return;
    const count = Math.min(STRETCH, order.length - from);
    for (const array of arrays) touch(array, order, from, from + count, 1);
    for (const { texts, numbers } of manyLabels) {
      for (let i = 0; i < count; i++) places[i] = texts.offsets[numbers[from + i]];
      touch(texts.bytes, places, 0, count, 1);
    }
  };
}
