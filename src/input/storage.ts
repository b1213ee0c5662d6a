// V8 stores an array's elements as small integers, as doubles or as pointers. A loop that has met pointers converts
// every array of doubles that it meets later, for good, and boxes each number. So the two must never share a loop.
// What this file says is only ever a hint: a wrong one costs time, and changes no result.
import type { List } from './key-types.js';

/** The ways in which a list is stored, which are read by different loops. */
export const SHORT_NUMBERS = 0;
export const UNBOXED = 1;
export const BOXED = 2;
export const FLOAT64 = 3;
export const OTHER_TYPED = 4;
export const STORAGES = 5;

/** Asking `isUnboxed` takes 65 ns, so an array up to this length is only guessed at, and has loops of its own. */
const MAX_GUESSED_LENGTH = 256;

const cell = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ (() => new Uint32Array(cell.buffer))();

/** A signalling NaN, whichever word comes first. The null keeps it boxed. */
const marks = /* @__PURE__ */ (() => {
  words.fill(0x7ff00000);
  return [cell[0], null];
})();

/** An empty slice is stored as its array is. A store of doubles makes a signalling NaN quiet, and a pointer does not. */
function isUnboxed(array: readonly unknown[]): boolean {
  if ((array as object).constructor !== Array) return !array.includes(null);
  const probe = array.slice(0, 0);
  probe.push(marks[0]);
  cell[0] = probe.pop() as number;
  return words[0] !== words[1];
}

/** `at` and `indexOf` convert nothing, and the search returns at once on an array of doubles. */
export function storageOf(list: Readonly<List>): number {
  if (!Array.isArray(list)) return list instanceof Float64Array ? FLOAT64 : OTHER_TYPED;
  if (typeof list.at(0) !== 'number') return list.length > MAX_GUESSED_LENGTH && isUnboxed(list) ? UNBOXED : BOXED;
  if (list.length > MAX_GUESSED_LENGTH) return isUnboxed(list) ? UNBOXED : BOXED;
  return list.indexOf(null) < 0 ? SHORT_NUMBERS : BOXED;
}

export function isLongAndBoxed(array: readonly unknown[]): boolean {
  return array.length > MAX_GUESSED_LENGTH && !isUnboxed(array);
}
