import { isIterable, isObject } from '../input/collections.js';
import type { KeyValue, UncheckedOptions } from '../input/key-types.js';
import { checkNumber, oneOf, readOptions } from '../input/options.js';
import { atIndex } from '../input/show.js';
import { CallContext, COMMON_OPTIONS, contextOf } from '../series/call-context.js';
import { StatisticsError } from '../series/error.js';
import { interquartileRangeOf, quantilesOf, shortQuantile } from '../series/formulas/quantiles.js';
import type { QuantileMethod, Ratio } from '../series/position.js';
import { read } from '../series/read.js';
import { readShort } from '../series/short.js';
import { simplestRatio } from '../series/simplest-fraction.js';
import { CollectSink } from '../series/sinks/collect.js';
import type {
  CommonOptions,
  Holding,
  Numeric,
  NumericKey,
  NumericProperty,
  Result,
  ResultClass,
  StatisticFunction,
  StatisticOptions,
} from '../series/statistic-types.js';

/** Computing a cut point takes some hundreds of bytes, so many more would exhaust the heap. */
const MAX_INTERVALS = 1_000_000;

export interface MethodOption {
  /**
   * `'exclusive'`, `'inclusive'`, Hyndman and Fan's type 1 to 9, or numpy's `'linear'`, `'lower'`, `'higher'`,
   * `'nearest'` or `'midpoint'`.
   */
  method?: QuantileMethod | undefined;
}

interface CutOptions extends MethodOption {
  /** The number of intervals: 4 by default. */
  n?: number | undefined;
}

/** The options of `quantile`, `percentile` and `interquartileRange`. */
export type QuantileOptions<T = number> = StatisticOptions<T> & MethodOption;

/** The options of `quantiles`. */
export type QuantilesOptions<T = number> = StatisticOptions<T> & CutOptions;

const METHODS = [
  'exclusive',
  'inclusive',
  1,
  2,
  3,
  4,
  5,
  6,
  7,
  8,
  9,
  'linear',
  'lower',
  'higher',
  'nearest',
  'midpoint',
] as const;
const QUANTILES_OPTIONS = /* @__PURE__ */ COMMON_OPTIONS.concat('n', 'method');
const PERCENTILE_OPTIONS = /* @__PURE__ */ COMMON_OPTIONS.concat('method');

function readMethod({ method }: UncheckedOptions, defaultMethod: QuantileMethod): QuantileMethod {
  return method === undefined ? defaultMethod : oneOf('method', method, METHODS);
}

function readQuantiles(
  caller: string,
  data: unknown,
  options: UncheckedOptions,
  ps: readonly Ratio[],
  defaultMethod: QuantileMethod,
): unknown[] {
  const context = new CallContext(caller, options);
  const method = readMethod(options, defaultMethod);
  return read(context, data, new CollectSink((collected) => quantilesOf(collected, context, ps, method)));
}

/**
 * The `n - 1` points that cut the data into `n` intervals of equal probability, as Python gives them but rounded once.
 * The default method, `'exclusive'`, extrapolates on small data.
 *
 * @throws StatisticsError for no data, or an `n` below 1.
 * @throws RangeError for an `n` above 1,000,000.
 * @example
 * ```js
 * quantiles([2, 4, 8, 16]); // => [2.5, 6, 14]
 * quantiles([2, 4, 8, 16], { method: 'inclusive' }); // => [3.5, 6, 10]
 * ```
 */
export const quantiles = ((data: unknown, options?: UncheckedOptions) => {
  const given = readOptions('quantiles', options, QUANTILES_OPTIONS);
  const { n = 4 } = given;
  const count = checkNumber(
    'n',
    n,
    `a whole number up to ${MAX_INTERVALS}`,
    (x) => Number.isInteger(x) && x <= MAX_INTERVALS,
  );
  if (count < 1) throw new StatisticsError(`n must be at least 1, but found ${count}`);
  const ps: Ratio[] = [];
  for (let part = 1; part < count; part++) ps.push({ part, whole: count });
  return readQuantiles('quantiles', data, given, ps, 'exclusive');
}) as StatisticFunction<'list', CutOptions>;

/** One `p` or several. The empty tuple makes TypeScript infer an array literal as a tuple. */
type Probabilities = number | Iterable<number> | [];

/** One result for one `p`; for a tuple of them, a tuple of the same length. */
type OneOrMany<Ps, R> = Ps extends number ? R : Ps extends readonly unknown[] ? { -readonly [I in keyof Ps]: R } : R[];

/** The signatures of `percentile` and `quantile`. */
export interface Percentile {
  <T extends Numeric, Ps extends Probabilities, As extends ResultClass = never>(
    data: Iterable<T>,
    p: Ps,
    options?: { key?: undefined } & CommonOptions<T, As> & MethodOption,
  ): OneOrMany<Ps, Result<T, As>>;
  <T, Ps extends Probabilities, P extends string, As extends ResultClass = never>(
    data: Holding<T, P>,
    p: Ps,
    options: { key: P & keyof T } & CommonOptions<T, As> & MethodOption,
  ): OneOrMany<Ps, Result<number, As>>;
  <
    T,
    Ps extends Probabilities,
    K extends Numeric = never,
    P extends NumericProperty<T> = never,
    As extends ResultClass = never,
  >(
    data: Iterable<T>,
    p: Ps,
    options: NumericKey<T, K, P> & CommonOptions<T, As> & MethodOption,
  ): OneOrMany<Ps, Result<KeyValue<T, K, P>, As>>;
}

/** The quantile, or one for each in a list, at `p` out of `scale`. */
function quantileAt(
  caller: string,
  scale: number,
  data: unknown,
  p: unknown,
  options: UncheckedOptions | undefined,
): unknown {
  const given = readOptions(caller, options, PERCENTILE_OPTIONS);
  const valid = (x: number): boolean => x >= 0 && x <= scale;
  const readProbability = (x: unknown, index?: number): Ratio =>
    simplestRatio(
      typeof x === 'number' && valid(x)
        ? x
        : checkNumber(`p${atIndex(index)}`, x, `a number from 0 to ${scale}`, valid),
      scale,
    );
  if (isObject(p) && isIterable(p)) return readQuantiles(caller, data, given, [...p].map(readProbability), 'inclusive');
  const probability = readProbability(p);
  return readShort(
    data,
    options,
    (doubles, count) => shortQuantile(doubles, count, probability, 'inclusive'),
    (_, passed) =>
      readQuantiles(
        caller,
        data,
        passed === options ? given : (passed as UncheckedOptions),
        [probability],
        'inclusive',
      )[0],
  );
}

/**
 * The percentile `p`, from 0 to 100, or one for each in a list. The default method, `'inclusive'`, is that of numpy, R
 * and Excel. `p` is read as the simplest fraction that rounds to it.
 *
 * @throws StatisticsError for no data.
 * @throws RangeError for a `p` out of range.
 * @example
 * ```js
 * percentile([70, 10, 50, 30, 20, 60], [0, 10, 90, 100]); // => [10, 15, 65, 70]
 * percentile([0, 1000], 99.9); // => 999
 * ```
 */
export const percentile = ((data: unknown, p: unknown, options?: UncheckedOptions) =>
  quantileAt('percentile', 100, data, p, options)) as Percentile;

/**
 * As `percentile`, with `p` from 0 to 1. It is read as the simplest fraction that rounds to it, so `1 / 3` is a third.
 *
 * @throws StatisticsError for no data.
 * @throws RangeError for a `p` out of range.
 * @example
 * ```js
 * quantile([1, 2, 3, 4], 1 / 3); // => 2
 * quantile([1, 2, 3, 4], [0.5, 1]); // => [2.5, 4]
 * ```
 */
export const quantile = ((data: unknown, p: unknown, options?: UncheckedOptions) =>
  quantileAt('quantile', 1, data, p, options)) as Percentile;

/**
 * The exact third quartile minus the exact first, rounded once. It takes the options of `percentile`.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * interquartileRange([2, 4, 8, 16]); // => 6.5
 * ```
 */
export const interquartileRange = ((data: unknown, options?: UncheckedOptions) => {
  const context = contextOf('interquartileRange', options, PERCENTILE_OPTIONS);
  const method = readMethod(context.options, 'inclusive');
  return read(context, data, new CollectSink((collected) => interquartileRangeOf(collected, context, method)));
}) as StatisticFunction<'value', MethodOption>;
