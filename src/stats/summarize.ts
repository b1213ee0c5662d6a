import { scaleError } from '../input/arrow.js';
import { toAccessor } from '../input/key.js';
import { checkIterable, isObject } from '../input/kinds.js';
import { toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import type { Unchecked } from '../input/types.js';
import { readRules } from '../order/rule.js';
import type { Column, ColumnKey } from '../order/types.js';
import type { StatisticName } from '../series/figures.js';
import { DESCRIBE, readFigure } from '../series/figures.js';
import { Describer } from '../series/formulas/description.js';
import { describeGroups } from '../series/groups.js';
import { Series } from '../series/series.js';
import { checkData } from '../series/source.js';
import type { Holding, KeyOf, Numeric, NumericKey, NumericProperty, WeightsOption } from '../series/types.js';

type Described = (typeof DESCRIBE)[number];

/** A row of `summarize`: the keys of a group, and the figures that were named. */
export type Summary<Name extends StatisticName = Described, Group = unknown[]> = { group: Group } & Record<
  Name,
  number
>;

interface GroupOptions<T, By, Name> extends WeightsOption<T> {
  /** The columns to group by, as in `sorted`. */
  by?: By | undefined;
  /** The figures of each row: by default those of `describe`. */
  stats?: readonly Name[] | undefined;
}

/** The options of `summarize`. */
export type SummarizeOptions<T = number> = KeyOf<T, number> & GroupOptions<T, readonly Column<T>[], StatisticName>;

type Rows<T, By, Name extends StatisticName> = Summary<
  Name,
  By extends readonly [unknown, ...unknown[]] ? { -readonly [I in keyof By]: ColumnKey<T, By[I]> } : unknown[]
>[];

/**
 * A row of figures for each group of items whose keys tie, in key order. Missing values are omitted, and a figure that
 * a group does not define is NaN. With weights, `count` and `missing` are total weights.
 *
 * @throws RangeError for an unknown name in `stats`.
 * @example
 * ```js
 * const sales = [{ shop: 'b', n: 1 }, { shop: 'a', n: 5 }, { shop: 'b', n: 2 }];
 * summarize(sales, { by: ['shop'], key: 'n', stats: ['mean'] }); // => [{ group: ['a'], mean: 5 }, { group: ['b'], mean: 1.5 }]
 * ```
 */
export function summarize<
  T extends Numeric,
  const By extends readonly Column<T>[] = readonly Column<T>[],
  Name extends StatisticName = Described,
>(data: Iterable<T>, options?: ({ key?: undefined } & GroupOptions<T, By, Name>) | number): Rows<T, By, Name>;
export function summarize<
  T,
  P extends string,
  const By extends readonly Column<T>[] = readonly Column<T>[],
  Name extends StatisticName = Described,
>(data: Holding<T, P, Numeric>, options: { key: P & keyof T } & GroupOptions<T, By, Name>): Rows<T, By, Name>;
export function summarize<
  T,
  const By extends readonly Column<T>[] = readonly Column<T>[],
  Name extends StatisticName = Described,
>(
  data: Iterable<T>,
  options: NumericKey<T, Numeric, NumericProperty<T>> & GroupOptions<T, By, Name>,
): Rows<T, By, Name>;
export function summarize(data: unknown, options?: unknown): unknown[] {
  const {
    by = [],
    key,
    stats = DESCRIBE,
    weights,
  } = readOptions('summarize', options as Unchecked, ['by', 'key', 'stats', 'weights']);
  const rules = readRules({ by });
  if (!Array.isArray(stats)) throw new TypeError(`stats must be an array of names, but found ${show(stats)}`);
  const figures = Array.from(stats, (name) => readFigure('summarize', name));
  toAccessor('key', key);
  if (isObject(weights)) checkIterable('weights', weights);
  else toAccessor('weights', weights);
  checkData('The data', data);
  const series = new Series(
    'summarize',
    { key, weights, missing: weights === undefined ? 'omit' : 'propagate' },
    'number',
  );
  series.addsWeights = true;
  series.scaleFree = figures.every(({ name }) => ['count', 'missing', 'distinct'].includes(name));
  const unscaled = key === undefined && !series.scaleFree && scaleError('The data', data, undefined, key);
  if (unscaled) throw unscaled;
  return describeGroups(series, toList('The data', data), rules, new Describer(figures)).map(([group, values]) => {
    const row: Record<string, unknown> = { group };
    for (let i = 0; i < figures.length; i++) row[figures[i].name] = values[i];
    return row;
  });
}
