import { expect } from 'vitest';

/** Expects the same items by identity, in the same order, and reports only the first difference. */
export function expectSame(actual, expected, label = '') {
  expect(actual.length, label).toBe(expected.length);
  const at = Array.prototype.findIndex.call(expected, (item, i) => !Object.is(item, actual[i]));
  if (at >= 0) expect(actual[at], `${label} at index ${at}`).toBe(expected[at]);
}

/** Options for `fc.assert` that make every run the same. */
export const runs = (numRuns) => ({ numRuns, seed: 20261221 });

export function* once(items) {
  yield* items;
}

/** What a call returns, or the text of its error. */
export function outcome(call) {
  try {
    return call();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}
