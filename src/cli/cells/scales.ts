// What a cell's scale means. The kernel that reads numbers imports this file too.

/** Distinct decimals of up to 15 digits round to distinct doubles. */
export const SHORT_DIGITS = 15;

/** The largest power of ten that a double holds exactly. */
export const MAX_SCALE = 22;

// A scale up to `MAX_SCALE` means a short number, `integer / 10^scale`. Larger values are the tags below.

/** Added to the scale, from -22 to 22, of a number of up to 30 digits: `(integer + tail / 10^15) / 10^scale`. */
export const WIDE = 64;
/** A number that fits neither the short nor the wide form. It is kept in `Cells.long`. */
export const LONG = 100;
export const MISSING = 101;
export const INVALID = 102;
export const UNREAD = 103;
