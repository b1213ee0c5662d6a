// The statistics that follow from exact totals. Each formula is written once, for any arithmetic: exact numbers give
// the true value, and estimates with error bounds prove most roundings in a tenth of the time.

import type { ExactSums } from '../../exact/block-totals.js';
import { add, compare, divide, type Exact, fromDouble, multiply, negate, subtract, ZERO } from '../../exact/value.js';
import { squaresAbout } from './exact.js';

export interface Arithmetic<N> {
  of(whole: number): N;
  plus(a: N, b: N): N;
  minus(a: N, b: N): N;
  times(a: N, b: N): N;
}

/** `top / bottom`, or for a formula with a root `factor * sqrt(top / bottom)`. It is undefined if `bottom` is zero. */
export interface Quotient<N> {
  readonly top: N;
  readonly bottom: N;
  readonly factor?: N;
}

export interface TotalsFormula {
  /** The highest power that it needs. */
  readonly powers: number;
  /** The fewest values that define it. If this is 2 or more, the formula counts items and so needs whole weights. */
  readonly minCount: number;
  readonly root: boolean;
  /** The totals of one column are Σw, Σwx, Σwx² and so on. Those of pairs are n, Σx, Σy, Σxy, Σx² and Σy². */
  quotient<N>(arithmetic: Arithmetic<N>, totals: readonly N[]): Quotient<N>;
}

const EXACT: Arithmetic<Exact> = { of: fromDouble, plus: add, minus: subtract, times: multiply };

/** A formula's exact value or, if it has a root, the signed square of that. Returns undefined for a zero divisor. */
export function evaluate(formula: TotalsFormula, totals: readonly Exact[]): Exact | undefined {
  const { top, bottom, factor } = formula.quotient(EXACT, totals);
  if (bottom.n === 0n) return undefined;
  return divide(factor ? multiply(top, multiply(factor, factor.n < 0n ? negate(factor) : factor)) : top, bottom);
}

/** n times the sum of the products of two columns' deviations from their means. */
function comoment<N>({ minus, times }: Arithmetic<N>, n: N, products: N, x: N, y: N): N {
  return minus(times(n, products), times(x, y));
}

/** n^k times the k-th central moment: Σ C(k, j) n^(j-1) Sj (-S1)^(k-j), by Horner's rule. */
function centralMoment<N>({ of, minus, times }: Arithmetic<N>, totals: readonly N[], k: number): N {
  const [n, sum] = totals;
  let total = times(of(k - 1), sum);
  for (let j = 2, binomial = (k * (k - 1)) / 2, scale = n; j <= k; binomial = (binomial * (k - j)) / ++j) {
    total = minus(times(times(of(binomial), scale), totals[j]), times(total, sum));
    if (j < k) scale = times(scale, n);
  }
  return total;
}

export const SUM_FORMULA: TotalsFormula = {
  powers: 1,
  minCount: 0,
  root: false,
  quotient: ({ of }, totals) => ({ top: totals[1], bottom: of(1) }),
};

export const MEAN_FORMULA: TotalsFormula = {
  powers: 1,
  minCount: 1,
  root: false,
  quotient: (_, totals) => ({ top: totals[1], bottom: totals[0] }),
};

/** A variance or with `root` a standard deviation, of a sample or of a population. */
export class SpreadFormula implements TotalsFormula {
  readonly powers = 2;
  readonly minCount: number;

  constructor(
    readonly sample: boolean,
    readonly root: boolean,
  ) {
    this.minCount = sample ? 2 : 1;
  }

  quotient<N>(arithmetic: Arithmetic<N>, [n, sum, squares]: readonly N[]): Quotient<N> {
    const { of, minus, times } = arithmetic;
    return { top: comoment(arithmetic, n, squares, sum, sum), bottom: times(n, this.sample ? minus(n, of(1)) : n) };
  }

  /** Whether the total weight is enough to define the statistic. For a sample, the weight must be whole. */
  isDefined(weight: Exact): boolean {
    return compare(weight, fromDouble(this.minCount - 1)) > 0;
  }

  /** The exact variance, about the mean or a known centre, where it is defined. */
  variance(totals: ExactSums, centre?: Exact): Exact {
    const { weight } = totals;
    return evaluate(
      this,
      centre ? [weight, ZERO, squaresAbout(totals, centre)] : [weight, totals.sum, totals.squares],
    ) as Exact;
  }
}

export function skewnessFormula(sample: boolean): TotalsFormula {
  return {
    powers: 3,
    minCount: sample ? 3 : 1,
    root: true,
    quotient(arithmetic, totals) {
      const { of, minus, times } = arithmetic;
      const nMinus = (k: number) => (sample ? minus(totals[0], of(k)) : totals[0]);
      const spread = centralMoment(arithmetic, totals, 2);
      const bottom = times(times(times(spread, spread), spread), times(nMinus(2), nMinus(2)));
      return { factor: centralMoment(arithmetic, totals, 3), top: times(totals[0], nMinus(1)), bottom };
    },
  };
}

/** The excess kurtosis. */
export function kurtosisFormula(sample: boolean): TotalsFormula {
  return {
    powers: 4,
    minCount: sample ? 4 : 1,
    root: false,
    quotient(arithmetic, totals) {
      const { of, plus, minus, times } = arithmetic;
      const nMinus = (k: number) => minus(totals[0], of(k));
      const spread = centralMoment(arithmetic, totals, 2);
      const squared = times(spread, spread);
      const excess = minus(centralMoment(arithmetic, totals, 4), times(of(3), squared));
      if (!sample) return { top: excess, bottom: squared };
      return {
        top: times(plus(times(nMinus(-1), excess), times(of(6), squared)), nMinus(1)),
        bottom: times(squared, times(nMinus(2), nMinus(3))),
      };
    },
  };
}

export const COVARIANCE_FORMULA: TotalsFormula = {
  powers: 1,
  minCount: 2,
  root: false,
  quotient: (arithmetic, [n, x, y, xy]) => ({
    top: comoment(arithmetic, n, xy, x, y),
    bottom: arithmetic.times(n, arithmetic.minus(n, arithmetic.of(1))),
  }),
};

export const CORRELATION_FORMULA: TotalsFormula = {
  powers: 2,
  minCount: 2,
  root: true,
  quotient: (arithmetic, [n, x, y, xy, xx, yy]) => ({
    factor: comoment(arithmetic, n, xy, x, y),
    top: arithmetic.of(1),
    bottom: arithmetic.times(comoment(arithmetic, n, xx, x, x), comoment(arithmetic, n, yy, y, y)),
  }),
};

/** The least-squares line of y on x. */
export const SLOPE_FORMULA: TotalsFormula = {
  powers: 2,
  minCount: 2,
  root: false,
  quotient: (arithmetic, [n, x, y, xy, xx]) => ({
    top: comoment(arithmetic, n, xy, x, y),
    bottom: comoment(arithmetic, n, xx, x, x),
  }),
};

export const INTERCEPT_FORMULA: TotalsFormula = {
  powers: 2,
  minCount: 2,
  root: false,
  quotient: (arithmetic, [n, x, y, xy, xx]) => ({
    top: comoment(arithmetic, y, xx, x, xy),
    bottom: comoment(arithmetic, n, xx, x, x),
  }),
};
