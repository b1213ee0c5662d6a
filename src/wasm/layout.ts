// Memory layouts and codes that the kernels and their callers share. This file is compiled by AssemblyScript too,
// so it holds nothing but integer constants. Addresses are in bytes unless stated.

/** The doubles in one column of a block. Two columns fit in the first-level cache. */
export const BLOCK = 2048;

/** Where a block's columns start, counted in doubles: the values, their weights or partners, and four for scratch. */
export const XS = 0;
export const YS = 2048;
export const SKIPS = 4096;
export const HIGHS = 6144;
export const LOWS = 8192;
export const TWOS = 10240;
export const BLOCK_DOUBLES = 12288;
export const BLOCK_BYTES = 98304;

/** The summing kernel's exact totals, each of `LIMBS` 64-bit limbs, and for each a table of products. */
export const TOTALS = 98304;
export const TOTAL_COUNT = 5;
export const LIMBS = 136;
export const TABLES = 131072;
export const TABLE_BYTES = 262144;
export const SUMS_BYTES = 1441792;

/** The estimating kernel's state follows the block. */
export const ESTIMATE_STATE = 98304;
export const ESTIMATE_BYTES = 131072;

/** The status that the estimating kernel returns after a block. */
export const CONTINUE = 0;
export const RESTART = 1;
export const ABORT = 2;

/** The sorting kernel's counters, and where it leaves the bounds of its buckets. */
export const DIGIT_COUNTS = 0;
export const RUN_ENDS = 16384;
export const BUCKET_ENDS = 16640;
export const BUCKET_CURSORS = 20736;
export const BIN_COUNTS = 32768;

/**
 * A staging area for `BLOCK` incoming keys. The keys being sorted follow, then scratch keys, then all their indices.
 */
export const STAGE = 294912;
export const KEYS = 311296;

/** The most runs that are merged rather than sorted afresh: 3 or 4 levels of merging cost about as much as radix. */
export const MAX_RUNS = 12;

/** How 64 bits become an unsigned key. */
export const DOUBLES = 0;
export const DOUBLES_WITH_SIGNED_ZERO = 1;
export const SIGNED = 2;
export const UNSIGNED = 3;
