import type { KeyValue, ValueAt } from '../input/key-types.js';
import { flag, oneOf } from '../input/options.js';
import { CORRELATION, COVARIANCE, Regression, readEstimated } from '../series/formulas/pairs.js';
import { PairCallContext, pairOptions, readPairs } from '../series/read-pairs.js';
import { PairTotalsSink } from '../series/sinks/pair-totals.js';
import { RanksSink } from '../series/sinks/ranks.js';
import type {
  AsOption,
  MissingOption,
  Numeric,
  NumericKey,
  NumericProperty,
  Result,
  ResultClass,
} from '../series/statistic-types.js';

/** What `linearRegression` gives. */
export type Line<V = number> = { slope: V; intercept: V };

interface PairResults<V, As> {
  number: number;
  value: Result<V, As>;
  line: Line<Result<V, As>>;
}

type PairClasses<Shape> = Shape extends 'number' ? never : ResultClass;
type PairKey<T, K, P, Index> = [K] extends [never] ? ValueAt<T, [P] extends [never] ? Index : P> : K;

/** A statistic of pairs: two series, or rows with a key for x and one for y. */
export interface PairFunction<Shape extends keyof PairResults<never, never>, Extra = unknown> {
  <X extends Numeric, Y extends Numeric, As extends PairClasses<Shape> = never>(
    xs: Iterable<X>,
    ys: Iterable<Y>,
    options?: MissingOption & AsOption<As> & Extra,
  ): PairResults<X | Y, As>[Shape];
  <T, K extends Numeric = never, P extends NumericProperty<T> = never, As extends PairClasses<Shape> = never>(
    xs: Iterable<T>,
    ys: Iterable<T>,
    options: NumericKey<T, K, P> & MissingOption & AsOption<As> & Extra,
  ): PairResults<KeyValue<T, K, P>, As>[Shape];
  <
    T extends object | null | undefined,
    X extends Numeric = never,
    Y extends Numeric = never,
    PX extends NumericProperty<T> = never,
    PY extends NumericProperty<T> = never,
    As extends PairClasses<Shape> = never,
  >(
    rows: Iterable<T>,
    options?: ({ x?: ((row: T) => X) | PX; y?: ((row: T) => Y) | PY } & MissingOption & AsOption<As> & Extra) | number,
  ): PairResults<PairKey<T, X, PX, 0> | PairKey<T, Y, PY, 1>, As>[Shape];
}

const COVARIANCE_OPTIONS = /* @__PURE__ */ pairOptions('as');
const CORRELATION_OPTIONS = /* @__PURE__ */ pairOptions('method');
const REGRESSION_OPTIONS = /* @__PURE__ */ pairOptions('as', 'proportional');

/**
 * The sample covariance of two series, or of rows, exact and rounded once.
 *
 * @throws StatisticsError for no data, a single pair, or series of unequal length.
 * @example
 * ```js
 * covariance([1, 2, 3], [2, 4, 9]); // => 3.5
 * covariance([{ a: 1, b: 2 }, { a: 3, b: 8 }], { x: 'a', y: 'b' }); // => 6
 * ```
 */
export const covariance = ((first: unknown, second?: unknown, third?: unknown) =>
  readEstimated(
    new PairCallContext('covariance', first, second, third, COVARIANCE_OPTIONS),
    COVARIANCE,
  )) as PairFunction<'value'>;

/** The options of `correlation` for two series. */
export interface CorrelationOptions extends MissingOption {
  /** `'linear'` for Pearson's, the default, or `'ranked'` for Spearman's. */
  method?: 'linear' | 'ranked' | undefined;
}

/**
 * Pearson's correlation, or Spearman's, exact and rounded once to a number.
 *
 * @throws StatisticsError for no data, a single pair, series of unequal length, or a constant series.
 * @example
 * ```js
 * correlation([1, 2, 3], [1, 10, 1000], { method: 'ranked' }); // => 1
 * ```
 */
export const correlation: PairFunction<'number', CorrelationOptions> = ((
  first: unknown,
  second?: unknown,
  third?: unknown,
) => {
  const pairs = new PairCallContext('correlation', first, second, third, CORRELATION_OPTIONS, 'number');
  pairs.scaleFree = true;
  const { method = 'linear' } = pairs.options;
  if (oneOf('method', method, ['linear', 'ranked']) === 'linear') return readEstimated(pairs, CORRELATION);
  return readPairs(pairs, new RanksSink((xs, ys): number => correlation(xs, ys)));
}) as PairFunction<'number', CorrelationOptions>;

/** The options of `linearRegression` for two series. */
export interface RegressionOptions extends MissingOption {
  /** Forces the line through the origin. */
  proportional?: boolean | undefined;
}

/**
 * The least-squares line of y on x. Slope and intercept are each exact and rounded once.
 *
 * @throws StatisticsError for no data, too few pairs, series of unequal length, or a constant x.
 * @example
 * ```js
 * linearRegression([1, 2, 3], [3, 5, 7]); // => { slope: 2, intercept: 1 }
 * ```
 */
export const linearRegression = ((first: unknown, second?: unknown, third?: unknown) => {
  const pairs = new PairCallContext('linearRegression', first, second, third, REGRESSION_OPTIONS);
  return readPairs(pairs, new PairTotalsSink(new Regression(flag('proportional', pairs.options.proportional))));
}) as PairFunction<'line', RegressionOptions>;
