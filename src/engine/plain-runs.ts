import { BEFORE, NOT_PLAIN, plainBefore } from '../order/plain.js';

/** The end of the run at `from`, negated if it strictly descends. Zero if a key in it, or the next, is not plain. */
export function runEnd(keys: readonly unknown[], from: number, to: number, sign: number): number {
  let last = keys[from];
  let direction = NOT_PLAIN;
  let end = from + 1;
  for (; end < to; end++) {
    const key = keys[end];
    const step = plainBefore(key, last, sign);
    if (step === NOT_PLAIN) return 0;
    if (step !== direction && direction !== NOT_PLAIN) break;
    direction = step;
    last = key;
  }
  return direction === BEFORE ? -end : end;
}
