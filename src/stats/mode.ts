import { toDouble } from '../exact/round.js';
import { compareWeights, Tally, type Weight } from '../exact/tally.js';
import { oneOf, readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import type { KeyOptions, KeyValue, PropertyOf, Unchecked } from '../input/types.js';
import { StatisticsError } from '../series/error.js';
import type { MissingOption, WeightsOption } from '../series/types.js';
import { ValueMap } from '../series/value-map.js';
import { NUMBER_OPTIONS, Reading } from './reading.js';

export interface CountOptions<T, K, P> extends KeyOptions<T, K, P>, MissingOption, WeightsOption<T> {}

export interface ModeOptions<T, K, P> extends CountOptions<T, K, P> {
  /** What happens when several values are the most common: the first seen wins, or an error. */
  ties?: 'first' | 'throw' | undefined;
}

/** Each distinct key and its exact total weight, in the order first seen. */
function countKeys(reading: Reading, data: unknown): [unknown, Weight][] {
  const tallies = new ValueMap((key) => ({ key, tally: new Tally() }));
  const count = (key: unknown, weight: Weight): void => tallies.entryFor(key).tally.add(weight);
  reading.eachKey(data, count, count, true);
  return tallies.entries.map(({ key, tally }) => [key, tally.total()]);
}

function mostCommon(reading: Reading, data: unknown): unknown[] {
  let modes: unknown[] = [];
  let most: Weight = 0;
  for (const [key, weight] of countKeys(reading, data)) {
    const step = compareWeights(weight, most);
    if (step > 0) [modes, most] = [[], weight];
    if (step >= 0) modes.push(key);
  }
  return modes;
}

/**
 * The most common value of any kind; of several, the first seen. Numbers and dates are equal by value, and missing
 * values count as one.
 *
 * @example
 * ```js
 * mode(['red', 'blue', 'blue', 'red', 'green']); // => 'red'
 * ```
 */
export function mode<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: ModeOptions<T, K, P> | number,
): KeyValue<T, K, P> {
  const reading = new Reading('mode', readOptions('mode', options as Unchecked, [...NUMBER_OPTIONS, 'ties']));
  const { ties = 'first' } = reading.options;
  const strict = oneOf('ties', ties, ['first', 'throw']) === 'throw';
  const modes = mostCommon(reading, data);
  reading.needData();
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
  options?: CountOptions<T, K, P> | number,
): KeyValue<T, K, P>[] {
  const reading = new Reading('multimode', readOptions('multimode', options as Unchecked, NUMBER_OPTIONS));
  return mostCommon(reading, data) as KeyValue<T, K, P>[];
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
  options?: CountOptions<T, K, P> | number,
): Map<KeyValue<T, K, P>, number> {
  const entries = countKeys(new Reading('counts', readOptions('counts', options as Unchecked, NUMBER_OPTIONS)), data);
  entries.sort((a, b) => compareWeights(b[1], a[1]));
  return new Map(
    entries.map(([key, weight]) => [key as KeyValue<T, K, P>, typeof weight === 'number' ? weight : toDouble(weight)]),
  );
}
