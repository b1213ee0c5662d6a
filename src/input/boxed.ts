// Loops for arrays whose numbers V8 has boxed, as it has after filtering out nulls. src/input/storage.ts says why other
// arrays must not share these loops.

import { rewrite } from './lists.js';

/** The elements of a range as doubles, or undefined if one is not a number. */
export function unbox(array: readonly unknown[], from: number, count: number): Float64Array | undefined {
  const doubles = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const x = array[from + i];
    if (typeof x !== 'number') return undefined;
    doubles[i] = x;
  }
  return doubles;
}

/** A new array, which is not boxed. */
export function toArray(doubles: Float64Array): number[] {
  const array = new Array<number>(doubles.length);
  for (let i = 0; i < doubles.length; i++) array[i] = doubles[i];
  return array;
}

export function writeBoxed(doubles: Float64Array, array: unknown[], from: number): void {
  rewrite(array, from, from + doubles.length);
  for (let i = 0; i < doubles.length; i++) array[from + i] = doubles[i];
}
