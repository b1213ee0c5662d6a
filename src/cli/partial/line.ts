import { aDecimal, aNumber, aString, aWeight, listOf, objectOf, optional } from './checks.js';

// The lines of a state that follow its header. Each adds to one group: its weight, and an entry for each column.

/** An entry holds at most this many values or texts. */
export const MAX_ENTRY_ITEMS = 4096;

/** The fields of Σw, Σwx, Σwx², Σwx³ and Σwx⁴. */
export const POWER_FIELDS = ['weight', 'sum', 'squares', 'cubes', 'fourths'] as const;

const readBins = objectOf({
  density: aNumber,
  finest: aNumber,
  origin: aNumber,
  weights: listOf(aNumber),
  lows: listOf(aNumber),
});

/** An entry has totals, or the values from which to compute them, or texts. `weights` goes with values and texts. */
const readEntry = objectOf({
  weight: optional(aWeight),
  sum: optional(aDecimal),
  squares: optional(aWeight),
  cubes: optional(aDecimal),
  fourths: optional(aWeight),
  extremes: optional(listOf(aDecimal)),
  bins: optional(readBins),
  ends: optional(listOf(aDecimal)),
  pairs: optional(listOf(aDecimal)),
  unit: optional(aString),
  values: optional(listOf(aDecimal)),
  texts: optional(listOf(aString)),
  weights: optional(listOf(aWeight)),
  lasts: optional(listOf(aNumber)),
});

export const readLine = objectOf({ group: listOf(aString), weight: aWeight, columns: listOf(optional(readEntry)) });

export type Entry = ReturnType<typeof readEntry>;
