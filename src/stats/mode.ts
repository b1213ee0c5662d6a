import { compareWeights, type Weight, weightToDouble } from '../exact/weight.js';
import type { KeyOption, KeyValue, PropertyOf } from '../input/key-types.js';
import { oneOf } from '../input/options.js';
import { show } from '../input/show.js';
import { type CallContext, contextOf, NUMBER_OPTIONS } from '../series/call-context.js';
import { StatisticsError } from '../series/error.js';
import { read } from '../series/read.js';
import { CountSink } from '../series/sinks/count.js';
import type { MissingOption, WeightsOption } from '../series/statistic-types.js';

export interface InferredCountOptions<T, K, P> extends KeyOption<T, K, P>, MissingOption, WeightsOption<T> {}

export interface InferredModeOptions<T, K, P> extends InferredCountOptions<T, K, P> {
  /** What happens when several values are the most common: the first seen wins, or an error. */
  ties?: 'first' | 'throw' | undefined;
}

/** The options of `mode`, and without `ties` those of `multimode` and `counts`. */
export type ModeOptions<T> = InferredModeOptions<T, unknown, PropertyOf<T>>;

const MODE_OPTIONS = /* @__PURE__ */ NUMBER_OPTIONS.concat('ties');

function mostCommon(context: CallContext, data: unknown): unknown[] {
  const { keys, weights } = read(context, data, new CountSink(context));
  let modes: unknown[] = [];
  let maxWeight: Weight = 0;
  for (let i = 0; i < keys.length; i++) {
    const comparison = compareWeights(weights[i], maxWeight);
    if (comparison > 0) [modes, maxWeight] = [[], weights[i]];
    if (comparison >= 0) modes.push(keys[i]);
  }
  return modes;
}

/**
 * The most common value of any kind; of several, the first seen. Numbers and dates are equal by value, and missing
 * values count as one.
 *
 * @throws StatisticsError for no data, or for several modes under `ties: 'throw'`.
 * @example
 * ```js
 * mode(['red', 'blue', 'blue', 'red', 'green']); // => 'red'
 * ```
 */
export function mode<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredModeOptions<T, K, P> | number,
): KeyValue<T, K, P> {
  const context = contextOf('mode', options, MODE_OPTIONS);
  const { ties = 'first' } = context.options;
  const strict = oneOf('ties', ties, ['first', 'throw']) === 'throw';
  const modes = mostCommon(context, data);
  context.requireData();
  if (strict && modes.length > 1) {
    throw new StatisticsError(
      `mode found ${modes.length} equally common values, first ${show(modes[0])} and ${show(modes[1])}`,
    );
  }
  return modes[0] as KeyValue<T, K, P>;
}

/**
 * All the most common values, in the order first seen; none for no data.
 *
 * @example
 * ```js
 * multimode('aabbbbccddddeeffffgg'); // => ['b', 'd', 'f']
 * ```
 */
export function multimode<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredCountOptions<T, K, P> | number,
): KeyValue<T, K, P>[] {
  return mostCommon(contextOf('multimode', options, NUMBER_OPTIONS), data) as KeyValue<T, K, P>[];
}

/**
 * A `Map` from each value to its count, or total weight: the most common first, and equals in the order first seen.
 *
 * @example
 * ```js
 * [...counts('abbcb')]; // => [['b', 3], ['a', 1], ['c', 1]]
 * ```
 */
export function counts<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredCountOptions<T, K, P> | number,
): Map<KeyValue<T, K, P>, number> {
  const context = contextOf('counts', options, NUMBER_OPTIONS);
  context.addsWeights = true;
  const { keys, weights } = read(context, data, new CountSink(context));
  const order = keys.map((_, i) => i).sort((i, j) => compareWeights(weights[j], weights[i]));
  const result = new Map<KeyValue<T, K, P>, number>();
  for (const i of order) result.set(keys[i] as KeyValue<T, K, P>, weightToDouble(weights[i]));
  return result;
}
