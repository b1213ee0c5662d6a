import type { AnyObject } from '../key-types.js';
import type { LoopKey } from './gather.js';

/** Where keys go. `add` takes any, and while `takesDoubles` holds, a number may go straight to `doubles` instead. */
export interface KeySink {
  readonly doubles: Float64Array;
  readonly takesDoubles: boolean;
  add(index: number, key: unknown): void;
}

/**
 * Reads the keys of a list's first `count` items, once and in order. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function scan(items: readonly unknown[], count: number, key: LoopKey, sink: KeySink, nothing: AnyObject): void {
  const { doubles } = sink;
  for (let i = 0, numeric = false; i < count; i++) {
    const x = typeof key === 'function' ? key(items[i]) : ((items[i] ?? nothing) as AnyObject)[key];
    if (numeric && typeof x === 'number' && !Number.isNaN(x)) doubles[i] = x;
    else {
      sink.add(i, x);
      numeric = sink.takesDoubles;
    }
  }
}
