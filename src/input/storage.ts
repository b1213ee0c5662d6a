// V8 stores an array's elements as small integers, as doubles or as pointers. A loop that has seen an array of pointers
// permanently converts every array of doubles that it sees later, boxing each number. So the two must never share a
// loop. The storage that this file detects is only a hint: a wrong one costs time, and changes no result.
import type { List } from './key-types.js';

/** The ways in which a list is stored, which are read by different loops. */
export const SHORT_NUMBERS = 0;
export const UNBOXED = 1;
export const BOXED = 2;
export const FLOAT64 = 3;
export const OTHER_TYPED = 4;
export const STORAGES = 5;

/** `isUnboxed` takes 65 ns, so the storage of an array up to this length is guessed, and has its own loops. */
const MAX_GUESSED_LENGTH = 256;

const cell = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ (() => new Uint32Array(cell.buffer))();

/** A signalling NaN, in either byte order. The null keeps it boxed. */
const signallingNaN = /* @__PURE__ */ (() => {
  words.fill(0x7ff00000);
  return [cell[0], null];
})();

/**
 * An empty slice has the same element kind as its array. Storing a signalling NaN in an array of doubles makes it
 * quiet, whereas an array of pointers keeps its bits.
 */
function isUnboxed(array: readonly unknown[]): boolean {
  if ((array as object).constructor !== Array) return !array.includes(null);
  const probe = array.slice(0, 0);
  probe.push(signallingNaN[0]);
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
