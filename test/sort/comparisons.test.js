import { expect, test } from 'vitest';
import { explainSort, sorted } from '../../src/index.js';
import { PATTERNS } from '../support/patterns.js';
import { generator, times } from '../support/random.js';

const N = 32768;

function comparisons(values) {
  let count = 0;
  const compare = (a, b) => {
    count++;
    return a - b;
  };
  sorted(values, { compare });
  return count;
}

test.each(['ascending', 'descending', 'all equal'])('%s input takes n - 1 comparisons', (pattern) => {
  expect(comparisons(PATTERNS[pattern](N))).toBe(N - 1);
});

test('a descending run with ties takes n - 1 comparisons', () => {
  expect(comparisons(times(N, (i) => (N - i) >> 2))).toBe(N - 1);
});

// The limits are CPython's published counts, from Objects/listsort.txt.
test.each([
  ['random', 448_885, (n, random) => times(n, random)],
  ['three swaps', 33_016, PATTERNS['three swaps']],
  ['ten random at the end', 33_007, PATTERNS['ten random at the end']],
  ['1% replaced', 50_426, PATTERNS['1% replaced']],
  ['four distinct values in a cycle', 182_083, (n) => times(n, (i) => [2, 0, 3, 1][i % 4])],
  ['down then up', 65_534, (n) => times(n, (i) => (i < n / 2 ? n / 2 - 1 - i : i - n / 2))],
])('%s takes at most 1.02 times %i comparisons', (_name, published, make) => {
  const counts = times(8, (seed) => comparisons(make(N, generator(seed))));
  expect(counts.reduce((a, b) => a + b) / counts.length).toBeLessThanOrEqual(published * 1.02);
});

test('explainSort counts what the callbacks saw', () => {
  const seen = { keyCalls: 0, comparisons: 0 };
  const data = [1, 2, 3, 9, 8, null, 4, 5];
  const key = (x) => ++seen.keyCalls && x;
  const compare = (a, b) => ++seen.comparisons && a - b;
  const report = explainSort(data, { key, compare });
  expect(report).toEqual({ keyType: 'integer', algorithm: 'merge', runs: 3, missing: 1, ...seen });
  expect(data).toEqual([1, 2, 3, 9, 8, null, 4, 5]);
  expect(explainSort([])).toEqual({
    keyType: 'empty',
    algorithm: 'none',
    runs: 0,
    missing: 0,
    keyCalls: 0,
    comparisons: 0,
  });
});
