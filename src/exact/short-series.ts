import { type Numbers, stage } from '../input/stage.js';

/** Up to this length a sum in JavaScript beats the kernel, whose total takes microseconds to round in BigInt. */
export const SHORT_LENGTH = 1024;

let spare: Float64Array | undefined;

/** A series of at most `SHORT_LENGTH` as doubles, valid until the next call; or nothing if a value is no number. */
export function stageShort(source: Numbers, count: number): Float64Array | undefined {
  // The buffer is taken, not shared: reading an array can run a getter that comes back here.
  const values = spare ?? new Float64Array(SHORT_LENGTH);
  spare = undefined;
  const numeric = stage(source, 0, count, values, 0);
  spare = values;
  return numeric ? values : undefined;
}
