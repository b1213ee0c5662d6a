import { isObject } from '../input/kinds.js';
import { numberThat, oneOf, readOptions } from '../input/options.js';
import { atIndex } from '../input/show.js';
import type { KeyValue, Unchecked } from '../input/types.js';
import { StatisticsError } from '../series/error.js';
import { quantilesOf } from '../series/formulas/quantiles.js';
import type { QuantileMethod, Ratio } from '../series/position.js';
import { read } from '../series/read.js';
import { COMMON_OPTIONS, Series } from '../series/series.js';
import { simplestRatio } from '../series/simplest-fraction.js';
import { CollectSink } from '../series/sinks/collect.js';
import type {
  CommonOptions,
  Numeric,
  NumericKey,
  NumericProperty,
  Result,
  ResultClass,
  Statistic,
} from '../series/types.js';

/** Each cut point takes some hundreds of bytes on its way, so many more would exhaust the heap. */
const MOST_INTERVALS = 1_000_000;

export interface MethodOption {
  /** `'exclusive'`, `'inclusive'`, or Hyndman and Fan's type 1 to 9. */
  method?: QuantileMethod | undefined;
}

export interface QuantilesOptions extends MethodOption {
  /** The number of intervals: 4 by default. */
  n?: number | undefined;
}

const METHODS = ['exclusive', 'inclusive', 1, 2, 3, 4, 5, 6, 7, 8, 9] as const;
const QUANTILES_OPTIONS = /* @__PURE__ */ COMMON_OPTIONS.concat('n', 'method');
const PERCENTILE_OPTIONS = /* @__PURE__ */ COMMON_OPTIONS.concat('method');

function readQuantiles(
  caller: string,
  data: unknown,
  options: Unchecked,
  ps: readonly Ratio[],
  usual: QuantileMethod,
): unknown[] {
  const series = new Series(caller, options);
  const method = options.method === undefined ? usual : oneOf('method', options.method, METHODS);
  return read(series, data, new CollectSink((sample) => quantilesOf(sample, series, ps, method)));
}

/**
 * The `n - 1` points that cut the data into `n` intervals of equal probability, as Python gives them but rounded once.
 * The default method, `'exclusive'`, extrapolates on small data.
 *
 * @example
 * ```js
 * quantiles([2, 4, 8, 16]); // => [2.5, 6, 14]
 * quantiles([2, 4, 8, 16], { method: 'inclusive' }); // => [3.5, 6, 10]
 * ```
 */
export const quantiles = ((data: unknown, options?: Unchecked) => {
  const given = readOptions('quantiles', options, QUANTILES_OPTIONS);
  const { n = 4 } = given;
  const count = numberThat(
    'n',
    n,
    `a whole number up to ${MOST_INTERVALS}`,
    (x) => Number.isInteger(x) && x <= MOST_INTERVALS,
  );
  if (count < 1) throw new StatisticsError(`n must be at least 1, but found ${count}`);
  const ps: Ratio[] = [];
  for (let part = 1; part < count; part++) ps.push({ part, whole: count });
  return readQuantiles('quantiles', data, given, ps, 'exclusive');
}) as Statistic<'list', QuantilesOptions>;

type OneOrMany<Ps, R> = Ps extends number ? R : R[];

/** The signatures of `percentile`. */
export interface Percentile {
  <
    T,
    Ps extends number | Iterable<number>,
    K extends Numeric = never,
    P extends NumericProperty<T> = never,
    As extends ResultClass = never,
  >(
    data: Iterable<T>,
    p: Ps,
    options: NumericKey<T, K, P> & CommonOptions<T, As> & MethodOption,
  ): OneOrMany<Ps, Result<KeyValue<T, K, P>, As>>;
  <T extends Numeric, Ps extends number | Iterable<number>, As extends ResultClass = never>(
    data: Iterable<T>,
    p: Ps,
    options?: { key?: undefined } & CommonOptions<T, As> & MethodOption,
  ): OneOrMany<Ps, Result<T, As>>;
}

function readPercent(p: unknown, index?: number): Ratio {
  const valid = (x: number): boolean => x >= 0 && x <= 100;
  const percent =
    typeof p === 'number' && valid(p) ? p : numberThat(`p${atIndex(index)}`, p, 'a number from 0 to 100', valid);
  return simplestRatio(percent, 100);
}

/**
 * The percentile `p`, from 0 to 100, or one for each in a list. The default method, `'inclusive'`, is that of numpy, R
 * and Excel. `p` is read as the simplest fraction that rounds to it.
 *
 * @example
 * ```js
 * percentile([70, 10, 50, 30, 20, 60], [0, 10, 90, 100]); // => [10, 15, 65, 70]
 * percentile([0, 1000], 99.9); // => 999
 * ```
 */
export const percentile = ((data: unknown, p: unknown, options?: Unchecked) => {
  const given = readOptions('percentile', options, PERCENTILE_OPTIONS);
  const many = isObject(p) && Symbol.iterator in p;
  const ps = many ? [...(p as Iterable<unknown>)].map(readPercent) : [readPercent(p)];
  const results = readQuantiles('percentile', data, given, ps, 'inclusive');
  return many ? results : results[0];
}) as Percentile;
