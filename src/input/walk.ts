import { isOrdinaryArray } from './collections.js';

/** Visits items with their indices until `visit` returns false, and says whether it reached the end. */
function each(data: Iterable<unknown>, visit: (item: unknown, index: number) => unknown): boolean {
  if (isOrdinaryArray(data)) {
    // `at` keeps the array's element kind, whereas indexing would make V8 box its doubles.
    for (let i = 0; i < data.length; i++) if (visit(data.at(i), i) === false) return false;
    return true;
  }
  let index = 0;
  for (const item of data) if (visit(item, index++) === false) return false;
  return true;
}

/** This and `tooLongMessage` are the messages for a second iterable that is too short or too long. */
export function tooShortMessage(index: number): string {
  return `there is none for the item at index ${index}`;
}

export function tooLongMessage(count: number): string {
  return `some are left over after ${count} items`;
}

/**
 * Visits items, each with the corresponding value of `others` if those are given, until `visit` returns false. It reads
 * both once, closes both on an early end, and throws what `mismatch` makes if their lengths differ.
 */
export function forEachZipped(
  data: Iterable<unknown>,
  others: Iterable<unknown> | undefined,
  mismatch: (problem: string) => Error,
  visit: (item: unknown, other: unknown, index: number) => unknown,
): boolean {
  if (others === undefined) return each(data, (item, index) => visit(item, undefined, index));
  const iterator = others[Symbol.iterator]();
  if (Object.is(iterator, data)) throw new TypeError('One iterator cannot be read as two series');
  let count = 0;
  try {
    const ended = each(data, (item, index) => {
      const other = iterator.next();
      if (other.done) throw mismatch(tooShortMessage(index));
      count++;
      return visit(item, other.value, index);
    });
    if (ended && !iterator.next().done) throw mismatch(tooLongMessage(count));
    return ended;
  } finally {
    iterator.return?.();
  }
}
