import { isIterable, isObject } from '../input/collections.js';
import type { UncheckedOptions } from '../input/key-types.js';
import { checkNumber, readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import { CallContext } from '../series/call-context.js';
import type { CollectedValues } from '../series/collected-values.js';
import { binCounts, equalEdges, extentOf } from '../series/formulas/bins.js';
import { read } from '../series/read.js';
import { CollectSink } from '../series/sinks/collect.js';
import type { Holding, KeyOf, Numeric, NumericKey, NumericProperty, WeightsOption } from '../series/statistic-types.js';

/** With more bins than this, rounding the edges would take longer than counting any data. */
const MAX_BINS = 1_000_000;

/** What `histogram` gives. There is one edge more than there are bins. */
export interface Histogram {
  edges: number[];
  counts: number[];
}

interface BinOptions<T> extends WeightsOption<T> {
  /** The number of equal bins, 10 by default, or the edges of the bins in ascending order. */
  bins?: number | Iterable<number> | undefined;
  /** The outer edges of equal bins: by default the least and the greatest value. */
  range?: readonly number[] | undefined;
}

/** The options of `histogram`. */
export type HistogramOptions<T = number> = KeyOf<T, number> & BinOptions<T>;

function readEdges(name: string, given: Iterable<unknown>, valid: (x: number) => boolean, need: string): number[] {
  const edges = Array.from(given) as number[];
  for (const [i, edge] of edges.entries()) {
    checkNumber(
      `${name} at index ${i}`,
      edge,
      `${need}${i > 0 ? ` above ${edges[i - 1]}` : ''}`,
      (x) => valid(x) && !(x <= edges[i - 1]),
    );
  }
  return edges;
}

/** The edges, if the options fix them, or else the number of bins. */
function readBins({ bins = 10, range }: UncheckedOptions): number[] | number {
  if (isObject(bins) && isIterable(bins)) {
    if (range !== undefined) throw new TypeError('range goes with a number of bins, and not with their edges');
    const edges = readEdges('bins', bins, (x) => !Number.isNaN(x), 'a number');
    if (edges.length < 2) throw new RangeError(`bins must have at least two edges, but found ${edges.length}`);
    return edges;
  }
  const need = `a whole number from 1 to ${MAX_BINS}, or a list of edges`;
  const count = checkNumber('bins', bins, need, (x) => Number.isInteger(x) && x >= 1 && x <= MAX_BINS);
  if (range === undefined) return count;
  if (!isObject(range) || !isIterable(range))
    throw new TypeError(`range must be [low, high], but found ${show(range)}`);
  const ends = readEdges('range', range, Number.isFinite, 'a finite number');
  if (ends.length !== 2) throw new RangeError(`range must be [low, high], but has ${ends.length} numbers`);
  return equalEdges(ends, count);
}

/**
 * The count, or total weight, of the values in each bin. Each edge is rounded once. A bin includes its left edge, and
 * the last bin also its right edge. Missing values and those outside the edges are left out.
 *
 * @throws StatisticsError for no data or an infinity, unless the options fix the edges; and for edges that coincide.
 * @example
 * ```js
 * histogram([1, 2, 2, 5, null], { bins: 2 }); // => { edges: [1, 3, 5], counts: [3, 1] }
 * ```
 */
export function histogram<T extends Numeric>(
  data: Iterable<T>,
  options?: ({ key?: undefined } & BinOptions<T>) | number,
): Histogram;
export function histogram<T, P extends string>(
  data: Holding<T, P, Numeric>,
  options: { key: P & keyof T } & BinOptions<T>,
): Histogram;
export function histogram<T>(
  data: Iterable<T>,
  options: NumericKey<T, Numeric, NumericProperty<T>> & BinOptions<T>,
): Histogram;
export function histogram(data: unknown, options?: unknown): Histogram {
  const given = readOptions('histogram', options as UncheckedOptions, ['bins', 'range', 'key', 'weights']);
  const bins = readBins(given);
  const context = new CallContext('histogram', { key: given.key, weights: given.weights, missing: 'omit' }, 'number');
  context.addsWeights = true;
  const count = (collected: CollectedValues): Histogram => {
    if (typeof bins === 'number') context.requireData();
    const edges = typeof bins === 'number' ? equalEdges(extentOf(collected), bins) : bins;
    return { edges, counts: binCounts(collected, edges) };
  };
  return read(context, data, new CollectSink(count));
}
