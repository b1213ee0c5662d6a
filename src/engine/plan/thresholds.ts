// Every size at which the plan switches algorithm, with what was measured. Constants that only tune one engine are in
// that engine's file.

/** Up to this many keys, an insertion sort in JavaScript is faster than even copying them to the kernel. */
export const INSERTION_LENGTH = 20;

/**
 * Past `MAX_RUNS`, merging is still faster than a key scan if there is at most one extra run per this many keys, and
 * each is caused by a single misplaced key.
 */
export const KEYS_PER_EXTRA_RUN = 24;

/**
 * Whether runs are merged by moving the keys, given how many keys follow the first run. With more, moving indices is
 * quicker: by a quarter for 10,000 strings of which 1% are out of place, and by half for 1M strings in two runs.
 */
export function mergesInPlace(runs: number, laterKeys: number): boolean {
  return laterKeys <= (runs > 2 ? 512 : 8192);
}

/** Past this many keys, gathering them range by range causes TLB misses. */
export const GATHER_LENGTH = 262_144;

/** Below this many strings, comparing them is quicker than copying them to the kernel. */
export const TEXT_KERNEL_LENGTH = 36;

/**
 * From this many strings on, a collator's hint is worth the fixed cost of ranking the characters. Merging without a
 * hint takes 0.7 times as long for 100 strings, and 1.15 times for 200.
 */
export const COLLATOR_HINT_LENGTH = 200;

/**
 * From this many objects on, a hint is worth it. Merging Decimals without one takes 0.7 times as long for 24 of them,
 * and 1.2 times for 100.
 */
export const OBJECT_HINT_LENGTH = 64;

/** A tuple is split into this many columns. A longer one is also stored whole in one more column, to break ties. */
export const TUPLE_PARTS = 8;

/** Tuples are split to this depth, which keeps one key to at most 81 columns. */
export const TUPLE_DEPTH = 2;

/** With fewer keys than this, comparing strings is quicker than building a dictionary. */
export const DICTIONARY_LENGTH = 64;

/**
 * Whether to keep building a dictionary that has `distinct` strings after `read` of `count` keys. It is no longer worth
 * it once it outgrows the cache, or earlier if hardly any string has repeated. With a collation it is worth it for far
 * longer, because each distinct string is then collated only once.
 */
export function isDictionaryWorthwhile(distinct: number, read: number, count: number, collated: boolean): boolean {
  if (read >= (collated ? 4096 : 256) && distinct > read * 0.97) return false;
  return distinct < (collated ? Math.min(count / 2, 2 ** 20) : Math.min(count / 16, 2 ** 13));
}

/** From this many doubles on, a sample and one pass select a rank faster than quickselect's three passes. */
export const BAND_LENGTH = 4096;

/** Each band takes a pass. Past this many, distributing all the values into buckets is quicker. */
export const MAX_BANDS = 4;

/** Up to this many keys, they and their scratch fit in the L2 cache, so splitting them into buckets is a loss. */
export const MAX_IN_CACHE = 65536;

/** Up to this many keys, a second copy saves a tenth of a radix sort's time. Past it, the 8 bytes a key matter more. */
export const MAX_STAGED_LENGTH = 2 ** 21;

/** For more ranks than this, among at least `MIN_RADIX_SELECT_LENGTH` doubles, a full sort in the kernel beats quickselect. */
export const MAX_QUICKSELECT_RANKS = 4;
export const MIN_RADIX_SELECT_LENGTH = 64;
