import { expect, test } from 'vitest';
import { selectNumbers } from '../../src/engine/plan/select.js';
import { median, medianLow, percentile } from '../../src/index.js';
import { PATTERNS } from '../support/patterns.js';
import { generator, times } from '../support/random.js';

test.each(Object.keys(PATTERNS))('%s: selectNumbers finds what sorting puts at each rank', (pattern) => {
  const random = generator(1);
  for (const size of [1, 2, 12, 13, 25, 1000, 65_536, 100_001]) {
    const values = Float64Array.from(PATTERNS[pattern](size, random), (x) => (x - size / 3) ** 3);
    const ranks = [size >> 1, 0, size - 1, ...times(9, () => random.below(size))];
    const inOrder = values.toSorted();
    expect(selectNumbers(values, size, ranks).map((x) => x + 0)).toEqual(ranks.map((rank) => inOrder[rank] + 0));
  }
});

/** McIlroy's adversary: it fixes values only when it must, so that every pivot turns out to be among the least. */
function adversary(size) {
  const values = times(size, () => Infinity);
  let [fixed, candidate] = [0, 0];
  return (a, b) => {
    if (values[a] === Infinity && values[b] === Infinity) values[a === candidate ? a : b] = fixed++;
    if (values[a] === Infinity) candidate = a;
    else if (values[b] === Infinity) candidate = b;
    return values[a] - values[b];
  };
}

test.each([...Object.keys(PATTERNS), 'adversary'])(
  '%s: selection takes a bounded number of comparisons an item',
  (pattern) => {
    for (const size of [4000, 64_000]) {
      const data = (PATTERNS[pattern] ?? PATTERNS.ascending)(size, generator(2));
      const order = pattern === 'adversary' ? adversary(size) : (a, b) => a - b;
      let count = 0;
      medianLow(data, { compare: (a, b) => ++count && order(a, b) });
      expect(count / size).toBeLessThan(pattern === 'adversary' ? 25 : 10);
    }
  },
);

test('a NaN anywhere in a long input gives NaN', () => {
  for (const at of [0, 40_000, 99_999]) {
    const values = Float64Array.from(times(100_000, generator(3))).fill(NaN, at, at + 1);
    expect([median(values), percentile(values, 1), medianLow(values)]).toEqual([NaN, NaN, NaN]);
  }
});
