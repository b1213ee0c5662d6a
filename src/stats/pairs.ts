import { estimatePaired } from '../exact/estimate.js';
import { rootToDouble } from '../exact/round.js';
import { divide, type Exact, exact, multiply, subtract, ZERO } from '../exact/value.js';
import { flag, oneOf } from '../input/options.js';
import type { KeyValue, ValueAt } from '../input/types.js';
import type { Quantity } from '../order/rational.js';
import { StatisticsError } from '../series/error.js';
import { centred } from '../series/formulas.js';
import type {
  AsOption,
  MissingOption,
  Numeric,
  NumericKey,
  NumericProperty,
  Result,
  ResultClass,
} from '../series/types.js';
import { rank } from '../sort/rank.js';
import { PairReading } from './pair-reading.js';
import { special } from './reading.js';

interface Results<V, As> {
  number: number;
  value: Result<V, As>;
  line: { slope: Result<V, As>; intercept: Result<V, As> };
}

type Classes<Shape> = Shape extends 'number' ? never : ResultClass;
type Field<T, K, P, Index> = [K] extends [never] ? ValueAt<T, [P] extends [never] ? Index : P> : K;

/** A statistic of pairs: two series, or rows with a key for x and one for y. */
export interface PairStatistic<Shape extends keyof Results<never, never>, Extra = unknown> {
  <X extends Numeric, Y extends Numeric, As extends Classes<Shape> = never>(
    xs: Iterable<X>,
    ys: Iterable<Y>,
    options?: MissingOption & AsOption<As> & Extra,
  ): Results<X | Y, As>[Shape];
  <T, K extends Numeric = never, P extends NumericProperty<T> = never, As extends Classes<Shape> = never>(
    xs: Iterable<T>,
    ys: Iterable<T>,
    options: NumericKey<T, K, P> & MissingOption & AsOption<As> & Extra,
  ): Results<KeyValue<T, K, P>, As>[Shape];
  <
    T extends object | null | undefined,
    X extends Numeric = never,
    Y extends Numeric = never,
    PX extends NumericProperty<T> = never,
    PY extends NumericProperty<T> = never,
    As extends Classes<Shape> = never,
  >(
    rows: Iterable<T>,
    options?: ({ x?: ((row: T) => X) | PX; y?: ((row: T) => Y) | PY } & MissingOption & AsOption<As> & Extra) | number,
  ): Results<Field<T, X, PX, 0> | Field<T, Y, PY, 1>, As>[Shape];
}

function varying(caller: string, name: string, squares: Exact): Exact {
  if (squares.n === 0n) throw new StatisticsError(`${caller} has no answer: ${name} is constant`);
  return squares;
}

/**
 * The sample covariance of two series, or of rows, exact and rounded once.
 *
 * @example
 * ```js
 * covariance([1, 2, 3], [2, 4, 9]); // => 3.5
 * covariance([{ a: 1, b: 2 }, { a: 3, b: 8 }], { x: 'a', y: 'b' }); // => 6
 * ```
 */
export const covariance = ((first: unknown, second?: unknown, third?: unknown) => {
  const reading = new PairReading('covariance', first, second, third, ['as']);
  const quick = reading.plain ? estimatePaired('covariance', ...reading.plain) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const totals = reading.totals(false);
  const output = reading.types.output();
  if (!totals) return special(NaN, output, reading.gaps);
  const count = BigInt(reading.count);
  return output.round(divide(centred(totals.xy, totals.x, totals.y, exact(count)), exact(count - 1n)));
}) as PairStatistic<'value'>;

function pearson(reading: PairReading): number {
  const quick = reading.plain ? estimatePaired('correlation', ...reading.plain) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const totals = reading.totals(true);
  if (!totals) return NaN;
  const { x, y, xy, xx, yy } = totals;
  const count = exact(BigInt(reading.count));
  const products = centred(xy, x, y, count);
  const squares = multiply(
    varying('correlation', 'x', centred(xx, x, x, count)),
    varying('correlation', 'y', centred(yy, y, y, count)),
  );
  const size = rootToDouble(divide(multiply(products, products), squares));
  return products.n < 0n ? -size : size;
}

export interface CorrelationOptions {
  /** `'linear'` for Pearson's, the default, or `'ranked'` for Spearman's. */
  method?: 'linear' | 'ranked' | undefined;
}

/**
 * Pearson's correlation, or Spearman's, exact and rounded once to a number. A constant series is a `StatisticsError`.
 *
 * @example
 * ```js
 * correlation([1, 2, 3], [1, 10, 1000], { method: 'ranked' }); // => 1
 * ```
 */
export const correlation = ((first: unknown, second?: unknown, third?: unknown) => {
  const reading = new PairReading('correlation', first, second, third, ['method']);
  const { method = 'linear' } = reading.options;
  if (oneOf('method', method, ['linear', 'ranked']) === 'linear') return pearson(reading);
  const xs: Quantity[] = [];
  const ys: Quantity[] = [];
  reading.each((x, y) => {
    xs.push(x);
    ys.push(y);
  });
  return reading.gaps.propagates ? NaN : pearson(new PairReading('correlation', rank(xs), rank(ys), undefined, []));
}) as PairStatistic<'number', CorrelationOptions>;

export interface RegressionOptions {
  /** Forces the line through the origin. */
  proportional?: boolean | undefined;
}

/**
 * The least-squares line of y on x. Slope and intercept are each exact and rounded once.
 *
 * @example
 * ```js
 * linearRegression([1, 2, 3], [3, 5, 7]); // => { slope: 2, intercept: 1 }
 * ```
 */
export const linearRegression = ((first: unknown, second?: unknown, third?: unknown) => {
  const reading = new PairReading('linearRegression', first, second, third, ['as', 'proportional']);
  const proportional = flag('proportional', reading.options.proportional);
  const totals = reading.totals(true);
  const output = reading.types.output();
  if (!totals) {
    const slope = special(NaN, output, reading.gaps);
    return { slope, intercept: proportional ? output.round(ZERO) : slope };
  }
  const { x, y, xy, xx } = totals;
  const count = exact(BigInt(reading.count));
  const squares = varying('linearRegression', 'x', proportional ? xx : centred(xx, x, x, count));
  const slope = divide(proportional ? xy : centred(xy, x, y, count), squares);
  const intercept = proportional ? ZERO : divide(subtract(y, multiply(slope, x)), count);
  return { slope: output.round(slope), intercept: output.round(intercept) };
}) as PairStatistic<'line', RegressionOptions>;
