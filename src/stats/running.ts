import { readStatistic, type SeriesStatistic } from '../aggregate/statistics/names.js';
import { isScaleFree, minCountOf } from '../aggregate/statistics/rules.js';
import { windowFor } from '../aggregate/windows/choose.js';
import { cumulativeSums } from '../aggregate/windows/cumulative-sums.js';
import { windowBoundsOver } from '../aggregate/windows/over.js';
import { resultPerItem, slide } from '../aggregate/windows/window.js';
import { isDecimalVector } from '../input/arrow.js';
import { isTypedArray } from '../input/collections.js';
import { toAccessor } from '../input/key.js';
import type { KeyValue, NumberArray, PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { checkLength, toList } from '../input/lists.js';
import { checkNumber, readOptions } from '../input/options.js';
import { CallContext, contextOf } from '../series/call-context.js';
import { readPolicy } from '../series/missing-values.js';
import { read } from '../series/read.js';
import { AlignedSink } from '../series/sinks/aligned.js';
import { checkData } from '../series/source.js';
import type {
  Holding,
  KeyOf,
  MissingOption,
  Numeric,
  NumericKey,
  NumericProperty,
  Sum,
} from '../series/statistic-types.js';

type NoValue = null | undefined;

/** The options of `cumulativeSum`. */
export type CumulativeOptions<T = number> = KeyOf<T, number> & MissingOption;

interface WindowOptions<T> extends MissingOption {
  /** The fewest values that a window must hold to give a result: by default its size, and 1 with `over`. */
  minCount?: number | undefined;
  /**
   * A key that gives numbers or dates and never decreases. The window is then a span of those, in milliseconds for
   * dates.
   */
  over?: ((item: T) => NonNullable<Numeric> | { valueOf(): number }) | PropertyOf<T> | undefined;
}

/** The options of `rolling`. */
export type RollingOptions<T = number> = KeyOf<T, number> & WindowOptions<T>;

/** The signatures of `cumulativeSum`. */
export interface CumulativeSum {
  (data: NumberArray, options?: { key?: (x: number) => number | NoValue } & MissingOption): Float64Array<ArrayBuffer>;
  (data: Iterable<number | NoValue>, options?: ({ key?: undefined } & MissingOption) | number): number[];
  <T extends Numeric>(data: Iterable<T>, options?: ({ key?: undefined } & MissingOption) | number): Sum<T, never>[];
  <T, P extends string>(data: Holding<T, P>, options: { key: P & keyof T } & MissingOption): number[];
  <T, K extends Numeric = never, P extends NumericProperty<T> = never>(
    data: Iterable<T>,
    options: NumericKey<T, K, P> & MissingOption,
  ): Sum<KeyValue<T, K, P>, never>[];
  <T>(data: Iterable<T>, options: NumericKey<T, number | NoValue, NumericProperty<T>> & MissingOption): number[];
}

type Window<Options> = [size: number, statistic: SeriesStatistic, options: Options];

/** The signatures of `rolling`. */
export interface Rolling {
  <Data extends TypedArray>(
    data: Data,
    size: number,
    statistic: SeriesStatistic,
    options?: { key?: (x: Data[number]) => Numeric } & WindowOptions<Data[number]>,
  ): Float64Array<ArrayBuffer>;
  <T extends Numeric>(
    data: Iterable<T>,
    size: number,
    statistic: SeriesStatistic,
    options?: ({ key?: undefined } & WindowOptions<T>) | number,
  ): number[];
  <T, P extends string>(
    data: Holding<T, P, Numeric>,
    ...rest: Window<{ key: P & keyof T } & WindowOptions<T>>
  ): number[];
  <T>(data: Iterable<T>, ...rest: Window<NumericKey<T, Numeric, NumericProperty<T>> & WindowOptions<T>>): number[];
}

/**
 * The exact sum so far at each item, each rounded once, in the type that `sum` gives. Numbers come in a `Float64Array`
 * for a typed array, and all else in an array. An item that is omitted repeats the sum before it.
 *
 * @throws TypeError for a value that is not a number, or number types that do not mix.
 * @example
 * ```js
 * cumulativeSum([0.1, 0.2, null, 0.3], { missing: 'omit' }); // => [0.1, 0.30000000000000004, 0.30000000000000004, 0.6]
 * cumulativeSum([5n, -2n]); // => [5n, 3n]
 * ```
 */
export const cumulativeSum = ((data: unknown, options?: UncheckedOptions) => {
  const context = contextOf('cumulativeSum', options, ['key', 'missing'], 'sum');
  return cumulativeSums(read(context, data, new AlignedSink()), context, isTypedArray(data));
}) as CumulativeSum;

const ROLLING_OPTIONS = ['key', 'missing', 'minCount', 'over'];

/**
 * For each item, a statistic of the last `size` items up to it, or with `over` of those within a span. Each is a
 * number, bit for bit what the function of that name gives. It is NaN where fewer than `minCount` values are present,
 * or there is no answer. Missing values are omitted by default.
 *
 * @throws RangeError for a size below 1, an unknown name, a `minCount` above the size, or an `over` that decreases.
 * @throws TypeError for a value that is not a number.
 * @example
 * ```js
 * rolling([1, 2, 6, 4], 3, 'mean'); // => [NaN, NaN, 3, 4]
 * rolling([1, null, 6, 4], 2, 'max', { minCount: 1 }); // => [1, 1, 6, 6]
 * rolling([{ day: 1, n: 5 }, { day: 2, n: 1 }, { day: 8, n: 2 }], 7, 'sum', { key: 'n', over: 'day' }); // => [5, 6, 3]
 * ```
 */
export const rolling = ((data: unknown, size: unknown, name: unknown, options?: UncheckedOptions) => {
  const {
    key,
    missing,
    over,
    minCount = over === undefined ? size : 1,
  } = readOptions('rolling', options, ROLLING_OPTIONS);
  const overKey = toAccessor('over', over);
  const span =
    over === undefined
      ? checkNumber('size', size, 'a whole number from 1', (x) => Number.isInteger(x) && x >= 1)
      : checkNumber('span', size, 'a number above 0', (x) => x > 0);
  const statistic = readStatistic('rolling', name);
  if (statistic.state === 'pairTotals') throw new RangeError(`rolling takes one series, and ${name} needs pairs`);
  const maxCount = over === undefined ? span : Infinity;
  const need = `a whole number from 0${over === undefined ? ` to ${maxCount}` : ''}`;
  const checkedMinCount = checkNumber(
    'minCount',
    minCount,
    need,
    (x) => Number.isInteger(x) && x >= 0 && x <= maxCount,
  );
  const context = new CallContext('rolling', { key, missing: readPolicy(missing, 'omit') }, 'number');
  context.scaleFree = isScaleFree(statistic);
  checkData('The data', data);
  const items = over === undefined ? undefined : toList('The data', data);
  const spans = items && windowBoundsOver(items, overKey, span);
  // An Arrow vector is read as it is, since the scale of its Decimals is in its type.
  const collected = read(context, items && !isDecimalVector(data) ? items : data, new AlignedSink());
  if (items) checkLength(items, spans?.starts?.length as number);
  const extent = spans ?? { size: Math.min(span, collected.count + 1) };
  const counts = statistic.state === 'count';
  return resultPerItem(collected, isTypedArray(data), (values, results) => {
    const window = windowFor(statistic, collected, extent.size, context);
    const requiredCount = counts ? 0 : Math.max(checkedMinCount, minCountOf(statistic));
    slide(values, results, window, extent, requiredCount, !counts && context.missing.propagates);
  });
}) as Rolling;
