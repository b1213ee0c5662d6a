// Every size at which the plan changes route, with what was measured. What an engine tunes within itself stands there.

/** Up to this many keys, insertion in JavaScript is done before the kernel has its copy. */
export const INSERTION_LENGTH = 20;

/** Beyond `MAX_RUNS`, merging still beats a key scan with one more run in this many keys, if a single key starts it. */
export const KEYS_PER_STRAY = 24;

/**
 * Up to this many keys after the first run, runs are merged by moving the keys. Past it, moving indices is quicker: by
 * a quarter for 10,000 strings of which 1% are out of place.
 */
export const IN_PLACE_MERGE_LENGTH = 512;

/** Past this many keys, gathering them range by range misses the processor's cache of page addresses. */
export const GATHER_LENGTH = 262_144;

/** Below this many strings, comparing them is quicker than copying them to the kernel. */
export const TEXT_KERNEL_LENGTH = 36;

/** Ranking the characters has a fixed cost. Merging without a hint takes 0.7 times as long for 100, and 1.15 for 200. */
export const COLLATOR_HINT_LENGTH = 200;

/** From this many objects on, a hint pays. Merging Decimals without one takes 0.7 times as long for 24, and 1.2 for 100. */
export const OBJECT_HINT_LENGTH = 64;

/** A tuple is split into this many columns. A longer one also goes whole into the next, to be compared if need be. */
export const TUPLE_PARTS = 8;

/** Tuples are split to this depth, which keeps one key to at most 81 columns. */
export const TUPLE_DEPTH = 2;

/** With fewer keys than this, comparing strings is quicker than numbering them. */
export const DICTIONARY_LENGTH = 64;

/**
 * Whether a dictionary that has `distinct` strings after `read` of `count` keys should go on. It stops paying once it
 * outgrows the cache, and early if hardly any string has come twice. A collation handles each distinct string once, so
 * under one it pays for far longer.
 */
export function dictionaryPays(distinct: number, read: number, count: number, collated: boolean): boolean {
  if (read >= (collated ? 4096 : 256) && distinct > read * 0.97) return false;
  return distinct < (collated ? Math.min(count / 2, 2 ** 20) : Math.min(count / 16, 2 ** 13));
}

/** From this many doubles on, a sample and one pass select a rank sooner than quickselect's three. */
export const BAND_LENGTH = 4096;

/** Each band takes a pass. Past this many, dealing all the values into buckets is quicker. */
export const MAX_BANDS = 4;

/** Up to this many keys, they and their scratch fit in the second-level cache, and splitting them first only costs. */
export const IN_CACHE = 65536;

/** Up to this many keys, a second copy saves a tenth of a radix sort's time. Past it, the 8 bytes a key matter more. */
export const KEPT_LENGTH = 2 ** 21;

/** For more ranks than this, among at least `SORTED_LENGTH` doubles, the kernel sorts them all before quickselect is done. */
export const MAX_SELECTED = 4;
export const SORTED_LENGTH = 64;
