import type { UncheckedOptions } from '../input/key-types.js';
import { readOptions } from '../input/options.js';
import { CallContext } from '../series/call-context.js';
import { descriptionOf } from '../series/formulas/description.js';
import { readPolicy } from '../series/missing-values.js';
import { read } from '../series/read.js';
import { CollectSink } from '../series/sinks/collect.js';
import type {
  Description,
  Holding,
  MissingOption,
  Numeric,
  NumericKey,
  NumericProperty,
} from '../series/statistic-types.js';

const DESCRIBE_OPTIONS = ['key', 'missing'];

/**
 * A summary in numbers, each rounded once, with inclusive quartiles. Missing values are left out and counted. A
 * statistic that the data does not define is NaN.
 *
 * @throws TypeError for a value that is not a number.
 * @example
 * ```js
 * describe([1, 2, null, 3]); // => { count: 3, missing: 1, min: 1, q1: 1.5, median: 2, q3: 2.5, max: 3, mean: 2, stdev: 1 }
 * ```
 */
export function describe(
  data: Iterable<Numeric>,
  options?: ({ key?: undefined } & MissingOption) | number,
): Description;
export function describe<T, P extends string>(
  data: Holding<T, P, Numeric>,
  options: { key: P & keyof T } & MissingOption,
): Description;
export function describe<T, K extends Numeric = never, P extends NumericProperty<T> = never>(
  data: Iterable<T>,
  options: NumericKey<T, K, P> & MissingOption,
): Description;
export function describe(data: unknown, options?: unknown): Description {
  const { key, missing } = readOptions('describe', options as UncheckedOptions, DESCRIBE_OPTIONS);
  const context = new CallContext('describe', { key, missing: readPolicy(missing, 'omit') }, 'number');
  return read(context, data, new CollectSink(descriptionOf));
}
