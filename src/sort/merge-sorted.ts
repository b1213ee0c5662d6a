import { mergeStreams } from '../engine/merge-streams.js';
import { checkIterable } from '../input/collections.js';
import type { PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { readOptions } from '../input/options.js';
import type { InferredComparatorOptions } from '../order/option-types.js';
import { COMPARATOR_OPTIONS, readRules } from '../order/rule.js';

/**
 * A lazy iterator over iterables that are each sorted with these options, earlier ones first on ties. Stopping early
 * closes them all.
 *
 * @throws RangeError on reaching an item that is out of order in its iterable.
 * @example
 * ```js
 * [...mergeSorted([[1, 4], new Set([2, 3, 9])])]; // => [1, 2, 3, 4, 9]
 * ```
 */
export function mergeSorted<T, K = never, P extends PropertyOf<T> = never>(
  iterables: Iterable<Iterable<T>>,
  options?: InferredComparatorOptions<T, K, P> | number,
): Generator<T, undefined> {
  const rules = readRules(readOptions('mergeSorted', options as UncheckedOptions, COMPARATOR_OPTIONS));
  checkIterable('The list of iterables', iterables);
  const inputs = Array.from(iterables);
  for (const [index, input] of inputs.entries()) checkIterable(`The iterable at index ${index}`, input);
  const merged = mergeStreams(inputs, rules);
  merged.next();
  return merged as Generator<T, undefined>;
}
