import { asList } from '../input/collections.js';
import type { UncheckedOptions } from '../input/key-types.js';
import { flag } from '../input/options.js';
import { contextOf, NUMBER_OPTIONS } from '../series/call-context.js';
import { estimateShape } from '../series/formulas/estimate-shape.js';
import { read } from '../series/read.js';
import { BufferingSink } from '../series/sinks/buffering.js';
import { PowerTotalsSink } from '../series/sinks/power-totals.js';
import type { StatisticFunction, StatisticOptions } from '../series/statistic-types.js';

interface PopulationOption {
  /** The data is the whole population, and not a sample of it. */
  population?: boolean | undefined;
}

/** The options of `skewness` and `kurtosis`. */
export type ShapeOptions<T = number> = StatisticOptions<T> & PopulationOption;

const SHAPE_OPTIONS = /* @__PURE__ */ NUMBER_OPTIONS.concat('population');

/** A longer list is not buffered for an estimate, so that memory stays within 128 MB. */
const MAX_BUFFERED = 16_777_216;

function shape(caller: string, highest: number, data: unknown, options: unknown): number {
  const context = contextOf(caller, options, SHAPE_OPTIONS, 'number');
  context.scaleFree = true;
  const population = flag('population', context.options.population);
  const sink = new PowerTotalsSink(highest, population);
  const buffers = context.options.weights === undefined && (asList(data)?.length ?? Infinity) <= MAX_BUFFERED;
  return read(
    context,
    data,
    buffers ? new BufferingSink(sink, (xs, _, count) => estimateShape(xs, count, highest, population)) : sink,
  );
}

/**
 * The sample skewness G₁, as in Excel and pandas, or with `population` g₁. It is a number, exact and rounded once.
 *
 * @throws StatisticsError for no data, constant data, or a sample of fewer than three points.
 * @example
 * ```js
 * skewness([0, 0, 0, 4]); // => 2
 * ```
 */
export const skewness = ((data: unknown, options?: UncheckedOptions) =>
  shape('skewness', 3, data, options)) as StatisticFunction<'number', PopulationOption>;

/**
 * The sample excess kurtosis G₂, as in Excel and pandas, or with `population` g₂. It is a number, exact and rounded
 * once.
 *
 * @throws StatisticsError for no data, constant data, or a sample of fewer than four points.
 * @example
 * ```js
 * kurtosis([1, 2, 3, 4]); // => -1.2
 * kurtosis([1, 2, 3, 4], { population: true }); // => -1.36
 * ```
 */
export const kurtosis = ((data: unknown, options?: UncheckedOptions) =>
  shape('kurtosis', 4, data, options)) as StatisticFunction<'number', PopulationOption>;
