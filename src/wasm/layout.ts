// Memory layouts and codes that the kernels and their callers share. This file is compiled by AssemblyScript too,
// so it holds nothing but integer constants. Addresses are in bytes.

/** Values copied in for one call of a summing kernel. Both series then fit in the first-level cache. */
export const BLOCK = 2048;
export const XS = 0;
export const YS = 16384;

/** The exact totals Σx, Σy, Σxy, Σx² and Σy², each of `LIMBS` 64-bit limbs, and their tables of products. */
export const TOTALS = 32768;
export const LIMBS = 136;
export const TABLES = 65536;
export const TABLE_BYTES = 262144;
export const SUMS_BYTES = 851968;

/** The estimating kernel's state follows the two series. */
export const ESTIMATE_STATE = 32768;
export const ESTIMATE_BYTES = 65536;

/** What the estimating kernel says after a block. */
export const GO_ON = 0;
export const START_AGAIN = 1;
export const GIVE_UP = 2;
