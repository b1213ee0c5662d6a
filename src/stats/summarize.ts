import type { DEFAULT_NAMES, SeriesStatistic, StatisticName } from '../aggregate/statistics/names.js';
import { Accumulator } from '../aggregate/summary/accumulator.js';
import { addAll } from '../aggregate/summary/add-all.js';
import { readPlan } from '../aggregate/summary/plan.js';
import type { FieldOptions, Fields, Grouping, GroupOf, NamedRow } from '../aggregate/summary/row-types.js';
import { rowsOf } from '../aggregate/summary/rows.js';
import type { Key } from '../input/key-types.js';
import type { Column, ColumnKey } from '../order/option-types.js';
import type { Holding, KeyOf, Numeric, NumericKey, NumericProperty, WeightsOption } from '../series/statistic-types.js';

export type Described = (typeof DEFAULT_NAMES)[number];

/** A row of `summarize` for a list of statistics: the keys of a group, and a number for each name. */
export type Summary<Name extends SeriesStatistic = Described, Group = unknown[]> = { group: Group } & Record<
  Name,
  number
>;

interface GroupOptions<T, By, Name> extends WeightsOption<T> {
  /** The columns to group by, as in `sorted`. */
  by?: By | undefined;
  /** The statistics of each row: by default those of `describe`. */
  stats?: readonly Name[] | undefined;
}

/** The options of `summarize` for a list of statistics. */
export type SummarizeOptions<T = number> = KeyOf<T, number> & GroupOptions<T, readonly Column<T>[], StatisticName>;

type Rows<T, By, Name extends SeriesStatistic> = Summary<Name, GroupOf<T, By>>[];

/**
 * A row of statistics for each group of items with equal keys, in key order, from one pass that keeps no items.
 * `stats` is a list of names, which give numbers, or an object of named fields, which have the types of their data.
 * Missing values are omitted. With weights, `count` and `missing` are total weights.
 *
 * @throws RangeError for an unknown statistic, a name in both `by` and `stats`, or more than 16,000,000 groups.
 * @throws TypeError for a value that a statistic does not take, or number types that do not mix.
 * @example
 * ```js
 * const sales = [{ shop: 'b', n: 1 }, { shop: 'a', n: 5 }, { shop: 'b', n: 2 }];
 * summarize(sales, { by: ['shop'], key: 'n', stats: ['mean'] }); // => [{ group: ['a'], mean: 5 }, { group: ['b'], mean: 1.5 }]
 * summarize(sales, { by: { shop: 'shop' }, stats: { rows: 'count', total: ['sum', 'n'] } }); // => [{ shop: 'a', rows: 1, total: 5 }, { shop: 'b', rows: 2, total: 3 }]
 * ```
 */
export function summarize<
  T extends Numeric,
  const By extends readonly Column<T>[] = readonly Column<T>[],
  Name extends SeriesStatistic = Described,
>(data: Iterable<T>, options?: ({ key?: undefined } & GroupOptions<T, By, Name>) | number): Rows<T, By, Name>;
export function summarize<
  T,
  P extends string,
  const By extends readonly Column<T>[] = readonly Column<T>[],
  Name extends SeriesStatistic = Described,
>(data: Holding<T, P, Numeric>, options: { key: P & keyof T } & GroupOptions<T, By, Name>): Rows<T, By, Name>;
export function summarize<
  T,
  const By extends readonly Column<T>[] = readonly Column<T>[],
  Name extends SeriesStatistic = Described,
>(
  data: Iterable<T>,
  options: NumericKey<T, Numeric, NumericProperty<T>> & GroupOptions<T, By, Name>,
): Rows<T, By, Name>;
export function summarize<T, const Stats extends Fields<T, T>, const By extends Grouping<T>>(
  data: Iterable<T>,
  options: FieldOptions<undefined, By, Stats> & WeightsOption<T>,
): NamedRow<T, T, By, Stats>[];
export function summarize<
  T,
  const Stats extends Fields<T, ColumnKey<T, K>>,
  const By extends Grouping<T>,
  const K extends Key<T>,
>(
  data: Iterable<T>,
  options: FieldOptions<K, By, Stats> & { key: K } & WeightsOption<T>,
): NamedRow<T, ColumnKey<T, K>, By, Stats>[];
export function summarize(data: unknown, options?: unknown): unknown[] {
  const accumulator = new Accumulator(readPlan('summarize', options));
  addAll(accumulator, data);
  return rowsOf(accumulator);
}
