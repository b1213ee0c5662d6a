import { type Exact, exact, multiply } from '../exact/value.js';
import { isObject } from '../input/kinds.js';
import { toList } from '../input/lists.js';
import { numberThat, oneOf, readOptions } from '../input/options.js';
import type { KeyValue, Unchecked } from '../input/types.js';
import { StatisticsError } from '../series/error.js';
import type { QuantileMethod } from '../series/position.js';
import { simplestFraction } from '../series/simplest-fraction.js';
import type {
  CommonOptions,
  Numeric,
  NumericKey,
  NumericProperty,
  Result,
  ResultClass,
  Statistic,
} from '../series/types.js';
import { quantilesOf } from './ordered.js';
import { COMMON_OPTIONS, Reading } from './reading.js';

/** Each cut point takes some 800 bytes of BigInts on its way, so many more would exhaust the heap. */
const MOST_INTERVALS = 1_000_000;

export interface MethodOption {
  /** `'exclusive'`, `'inclusive'`, or Hyndman and Fan's type 1 to 9. */
  method?: QuantileMethod | undefined;
}

export interface QuantilesOptions extends MethodOption {
  /** The number of intervals: 4 by default. */
  n?: number | undefined;
}

function readMethod(method: unknown, absent: QuantileMethod): QuantileMethod {
  return method === undefined
    ? absent
    : oneOf('method', method, ['exclusive', 'inclusive', 1, 2, 3, 4, 5, 6, 7, 8, 9] as const);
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
  const given = readOptions('quantiles', options, [...COMMON_OPTIONS, 'n', 'method']);
  const { n = 4 } = given;
  const count = numberThat(
    'n',
    n,
    `a whole number up to ${MOST_INTERVALS}`,
    (x) => Number.isInteger(x) && x <= MOST_INTERVALS,
  );
  if (count < 1) throw new StatisticsError(`n must be at least 1, but found ${count}`);
  const ps = Array.from({ length: count - 1 }, (_, i) => exact(BigInt(i + 1), BigInt(count)));
  return quantilesOf(new Reading('quantiles', given), data, ps, readMethod(given.method, 'exclusive'));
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

function readPercent(name: string, p: unknown): Exact {
  return multiply(
    simplestFraction(numberThat(name, p, 'a number from 0 to 100', (x) => x >= 0 && x <= 100)),
    exact(1n, 100n),
  );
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
  const given = readOptions('percentile', options, [...COMMON_OPTIONS, 'method']);
  const many = isObject(p) && Symbol.iterator in p;
  const ps = many ? Array.from(toList('p', p), (one, i) => readPercent(`p at index ${i}`, one)) : [readPercent('p', p)];
  const results = quantilesOf(new Reading('percentile', given), data, ps, readMethod(given.method, 'inclusive'));
  return many ? results : results[0];
}) as Percentile;
