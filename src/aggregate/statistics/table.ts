// The statistics that can be asked for by name, in `summarize`, `Summarizer`, `rolling` and the command. Their help,
// their checks and the states that are kept for them all come from this table.

import type { Exact } from '../../exact/value.js';
import { exactDifference } from '../../series/formulas/quantiles.js';
import {
  CORRELATION_FORMULA,
  COVARIANCE_FORMULA,
  INTERCEPT_FORMULA,
  kurtosisFormula,
  MEAN_FORMULA,
  SLOPE_FORMULA,
  SpreadFormula,
  SUM_FORMULA,
  skewnessFormula,
  type TotalsFormula,
} from '../../series/formulas/quotients.js';
import type { Ratio } from '../../series/position.js';

/** A group's values in order. Where infinities decide a result, it is a number: NaN or one of them. */
export interface OrderedValues {
  /** The inclusive quantile `p`, from 0 to 1. */
  quantile(p: Ratio): Exact | number;
  /** The median of the distances from the median. */
  medianDeviation(): Exact | number;
}

/** The state that a statistic needs, and how it is computed from that state. */
export type StateFormula =
  | { readonly state: 'count'; readonly of: 'present' | 'missing' }
  | { readonly state: 'totals' | 'pairTotals'; readonly formula: TotalsFormula }
  | { readonly state: 'extremes'; readonly of: 'min' | 'max' }
  | { readonly state: 'ends'; readonly of: 'first' | 'last' }
  | { readonly state: 'counts'; readonly of: 'mode' | 'distinct' }
  | { readonly state: 'values'; readonly percent: string; readonly anyWeights?: true }
  | { readonly state: 'values'; formula(values: OrderedValues): Exact | number; readonly anyWeights?: true };

/**
 * What a statistic gives. `count`: a number of items, of any type. `key`: one of the values, of any type. The others
 * take numbers. `sum`: a total in the data's type, which the command prints in full. `value`: a result in the data's
 * type. `root`: the same, but a number for Fractions. `number`: a number that has no unit.
 */
export type ResultKind = 'count' | 'key' | 'sum' | 'value' | 'root' | 'number';

export type Definition = StateFormula & { readonly result: ResultKind; readonly about: string };

export const STATISTICS = {
  count: { state: 'count', of: 'present', result: 'count', about: 'The values that are not missing' },
  missing: { state: 'count', of: 'missing', result: 'count', about: 'The values that are missing' },
  min: { state: 'extremes', of: 'min', result: 'key', about: 'The least value' },
  q1: { state: 'values', percent: '25', result: 'value', about: 'The first quartile, `p25`' },
  median: { state: 'values', percent: '50', anyWeights: true, result: 'value', about: 'The median' },
  q3: { state: 'values', percent: '75', result: 'value', about: 'The third quartile, `p75`' },
  max: { state: 'extremes', of: 'max', result: 'key', about: 'The greatest value' },
  mean: { state: 'totals', formula: MEAN_FORMULA, result: 'value', about: 'The arithmetic mean' },
  stdev: {
    state: 'totals',
    formula: /* @__PURE__ */ new SpreadFormula(true, true),
    result: 'root',
    about: 'The standard deviation of a sample',
  },
  sum: { state: 'totals', formula: SUM_FORMULA, result: 'sum', about: 'The sum, which is 0 for no values' },
  variance: {
    state: 'totals',
    formula: /* @__PURE__ */ new SpreadFormula(true, false),
    result: 'value',
    about: 'The variance of a sample',
  },
  pvariance: {
    state: 'totals',
    formula: /* @__PURE__ */ new SpreadFormula(false, false),
    result: 'value',
    about: 'The variance of a population',
  },
  pstdev: {
    state: 'totals',
    formula: /* @__PURE__ */ new SpreadFormula(false, true),
    result: 'root',
    about: 'The standard deviation of a population',
  },
  mode: { state: 'counts', of: 'mode', result: 'key', about: 'The first seen among the most common values' },
  distinct: { state: 'counts', of: 'distinct', result: 'count', about: 'The number of different values' },
  skewness: {
    state: 'totals',
    formula: /* @__PURE__ */ skewnessFormula(true),
    result: 'number',
    about: 'The skewness of a sample that is not constant',
  },
  kurtosis: {
    state: 'totals',
    formula: /* @__PURE__ */ kurtosisFormula(true),
    result: 'number',
    about: 'The excess kurtosis of a sample that is not constant',
  },
  iqr: {
    state: 'values',
    formula: (values: OrderedValues): Exact | number =>
      exactDifference(values.quantile({ part: 3, whole: 4 }), values.quantile({ part: 1, whole: 4 })),
    result: 'value',
    about: 'The interquartile range, `q3` minus `q1`',
  },
  mad: {
    state: 'values',
    formula: (values: OrderedValues): Exact | number => values.medianDeviation(),
    anyWeights: true,
    result: 'value',
    about: 'The median absolute deviation, not scaled',
  },
  first: { state: 'ends', of: 'first', result: 'key', about: 'The first value in input order' },
  last: { state: 'ends', of: 'last', result: 'key', about: 'The last value in input order' },
  covariance: {
    state: 'pairTotals',
    formula: COVARIANCE_FORMULA,
    result: 'value',
    about: 'The covariance of a sample of pairs',
  },
  correlation: {
    state: 'pairTotals',
    formula: CORRELATION_FORMULA,
    result: 'number',
    about: "Pearson's correlation, where neither x nor y is constant",
  },
  slope: {
    state: 'pairTotals',
    formula: SLOPE_FORMULA,
    result: 'value',
    about: 'The slope of the least-squares line of y on x, where x is not constant',
  },
  intercept: {
    state: 'pairTotals',
    formula: INTERCEPT_FORMULA,
    result: 'value',
    about: 'The value of that line at x = 0',
  },
} as const satisfies Record<string, Definition>;

/** A percentile, whose `percent` is in decimal digits. */
export function percentileDefinition(percent: string): Definition {
  return { state: 'values', percent, result: 'value', about: 'An inclusive percentile, as in numpy, R and Excel' };
}
