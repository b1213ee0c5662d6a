import { windowFor } from '../aggregate/windows/choose.js';
import { SumWindow } from '../aggregate/windows/totals.js';
import { slide } from '../aggregate/windows/window.js';
import { numberThat, readOptions } from '../input/options.js';
import type { TypedArray, Unchecked } from '../input/types.js';
import type { StatisticName } from '../series/figures.js';
import { readFigure } from '../series/figures.js';
import { readPolicy } from '../series/missing-values.js';
import { Series, seriesOf } from '../series/series.js';
import { mapValues } from '../series/sinks/aligned.js';
import type { Holding, KeyOf, MissingOption, NumericKey, NumericProperty } from '../series/types.js';

type Gap = null | undefined;

/** The options of `cumulativeSum`. */
export type CumulativeOptions<T = number> = KeyOf<T, number> & MissingOption;

interface LeastOption extends MissingOption {
  /** The fewest values that a window must hold to give a figure: by default its size. */
  minCount?: number | undefined;
}

/** The options of `rolling`. */
export type RollingOptions<T = number> = KeyOf<T, number> & LeastOption;

/** A function of a series and some `Arguments` that gives a number for each item. */
export interface PerItem<Arguments extends unknown[], Options> {
  (
    data: Exclude<TypedArray, BigInt64Array | BigUint64Array>,
    ...rest: [...Arguments, options?: { key?: (x: number) => number | Gap } & Options]
  ): Float64Array<ArrayBuffer>;
  (data: Iterable<number | Gap>, ...rest: [...Arguments, options?: ({ key?: undefined } & Options) | number]): number[];
  <T, P extends string>(
    data: Holding<T, P>,
    ...rest: [...Arguments, options: { key: P & keyof T } & Options]
  ): number[];
  <T>(
    data: Iterable<T>,
    ...rest: [...Arguments, options: NumericKey<T, number | Gap, NumericProperty<T>> & Options]
  ): number[];
}

/**
 * The exact sum so far at each item, each rounded once: a `Float64Array` for a typed array, else an array. An item
 * that is omitted repeats the sum before it.
 *
 * @throws TypeError for a value that is not a number.
 * @example
 * ```js
 * cumulativeSum([0.1, 0.2, null, 0.3], { missing: 'omit' }); // => [0.1, 0.30000000000000004, 0.30000000000000004, 0.6]
 * ```
 */
export const cumulativeSum = ((data: unknown, options?: Unchecked) => {
  const series = seriesOf('cumulativeSum', options, ['key', 'missing'], 'number');
  return mapValues(series, data, (values, results) =>
    slide(values, results, new SumWindow(values, false), values.length, 0, series.missing.propagates),
  );
}) as PerItem<[], MissingOption>;

/**
 * For each item, a statistic of the last `size` items up to it, bit for bit what the function of that name gives. It
 * is NaN where fewer than `minCount` values are present, or there is no answer. Missing values are omitted by default.
 *
 * @throws RangeError for a size below 1, an unknown name, or a `minCount` above the size.
 * @throws TypeError for a value that is not a number.
 * @example
 * ```js
 * rolling([1, 2, 6, 4], 3, 'mean'); // => [NaN, NaN, 3, 4]
 * rolling([1, null, 6, 4], 2, 'max', { minCount: 1 }); // => [1, 1, 6, 6]
 * ```
 */
export const rolling = ((data: unknown, size: unknown, statistic: unknown, options?: Unchecked) => {
  const { key, missing, minCount = size } = readOptions('rolling', options, ['key', 'missing', 'minCount']);
  const length = numberThat('size', size, 'a whole number from 1', (x) => Number.isInteger(x) && x >= 1);
  const figure = readFigure('rolling', statistic);
  const least = numberThat(
    'minCount',
    minCount,
    `a whole number from 0 to ${length}`,
    (x) => Number.isInteger(x) && x >= 0 && x <= length,
  );
  const series = new Series('rolling', { key, missing: readPolicy(missing, 'omit') }, 'number');
  const counts = figure.name === 'count' || figure.name === 'missing';
  return mapValues(series, data, (values, results) => {
    const held = Math.min(length, values.length + 1);
    const window = windowFor(figure, values, held, series);
    slide(values, results, window, held, counts ? 0 : least, !counts && series.missing.propagates);
  });
}) as PerItem<[size: number, statistic: StatisticName], LeastOption>;
