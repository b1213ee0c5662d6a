import type { SeriesStatistic } from '../aggregate/statistics/names.js';
import { Accumulator } from '../aggregate/summary/accumulator.js';
import { addAll } from '../aggregate/summary/add-all.js';
import { readPlan } from '../aggregate/summary/plan.js';
import type {
  FieldOptions,
  Fields,
  Grouping,
  GroupOf,
  KeyOrItem,
  NamedRow,
  NumberKey,
} from '../aggregate/summary/row-types.js';
import { rowsOf } from '../aggregate/summary/rows.js';
import { isObject } from '../input/collections.js';
import type { Key } from '../input/key-types.js';
import { show } from '../input/show.js';
import type { Described, Summary } from './summarize.js';

type Statistics<T> = Fields<T, unknown> | readonly SeriesStatistic[];

type SummarizerRow<T, Stats, By, K> = [Stats] extends [readonly (infer Name extends SeriesStatistic)[]]
  ? Summary<Name, GroupOf<T, By>>
  : readonly SeriesStatistic[] extends Stats
    ? Summary<Described, GroupOf<T, By>>
    : NamedRow<T, KeyOrItem<T, K>, By, Stats>;

/**
 * `summarize` as an accumulator, for streams, cursors and servers. It keeps no items: its memory depends on the groups,
 * and on the values only for order statistics, `mode` and `distinct`. An `add` or `merge` that throws changes nothing.
 *
 * @example
 * ```js
 * const earlier = [{ route: '/', ms: 12 }];
 * const latency = new Summarizer(earlier, { by: { route: 'route' }, stats: { n: 'count', worst: ['max', 'ms'] } });
 * latency.add({ route: '/', ms: 40 });
 * latency.rows(); // => [{ route: '/', n: 2, worst: 40 }]
 * ```
 */
export class Summarizer<
  T,
  const Stats extends Statistics<T> = Statistics<T>,
  const By extends Grouping<T> = Grouping<T>,
  const K extends Key<T> = Key<T>,
> {
  readonly #accumulator: Accumulator;

  /**
   * The options are those of `summarize`, except that `weights` must be a key. To start with no items, pass a typed
   * empty array, such as `[] as Order[]`.
   */
  constructor(
    items: Iterable<T>,
    options?: Partial<FieldOptions<K, By, Stats>> & { weights?: NumberKey<T> | undefined },
  ) {
    const plan = readPlan('Summarizer', options);
    if (isObject(plan.weights))
      throw new TypeError(`The weights of a Summarizer are a key of its items, but found ${show(plan.weights)}`);
    this.#accumulator = new Accumulator(plan);
    addAll(this.#accumulator, items);
  }

  /** Adds an item. */
  add(item: T): this {
    this.#accumulator.add(item);
    return this;
  }

  /** Adds items one after another. If one throws, those before it have been added. */
  addAll(items: Iterable<T>): this {
    addAll(this.#accumulator, items);
    return this;
  }

  /** Adds the items of `other`, as if they came next. It must have the same names and statistics, and is unchanged. */
  merge(other: Summarizer<T, Stats, By, K>): this {
    if (!isObject(other) || !(#accumulator in other))
      throw new TypeError(`merge takes a Summarizer, but found ${show(other)}`);
    this.#accumulator.merge(other.#accumulator);
    return this;
  }

  /** What `summarize` gives for the items so far. */
  rows(): SummarizerRow<T, Stats, By, K>[] {
    return rowsOf(this.#accumulator) as SummarizerRow<T, Stats, By, K>[];
  }
}
