import type { UncheckedOptions } from '../../input/key-types.js';
import { CallContext } from '../../series/call-context.js';
import type { CollectedValues } from '../../series/collected-values.js';
import { read } from '../../series/read.js';
import { CollectSink } from '../../series/sinks/collect.js';

/** A copy of the data as the nearest doubles, or undefined if a missing value propagates. */
export function readPoints(caller: string, data: unknown, options: object): Float64Array | undefined {
  const copy = ({ values, count }: CollectedValues, context: CallContext): Float64Array | undefined => {
    context.requireData();
    return context.missing.propagates ? undefined : values.doubles.slice(0, count);
  };
  return read(new CallContext(caller, options as UncheckedOptions), data, new CollectSink(copy));
}
