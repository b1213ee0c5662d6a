import { toDouble } from '../exact/round.js';
import type { Unchecked } from '../input/types.js';
import { toExact } from '../series/number-types.js';
import type { DataOptions } from '../series/types.js';
import { Reading } from './reading.js';

/** A statistic's data as the nearest doubles, or nothing if a missing value propagates. */
export function readDoubles(
  caller: string,
  data: Iterable<unknown>,
  options: DataOptions<never>,
): Float64Array | undefined {
  const reading = new Reading(caller, options as Unchecked);
  const values: number[] = [];
  reading.eachNumber(data, (x) => values.push(typeof x === 'number' ? x : toDouble(toExact(x))));
  reading.needData();
  return reading.gaps.propagates ? undefined : new Float64Array(values);
}
