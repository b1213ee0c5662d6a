import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { formatExact, rounded } from '../../src/cli/report/digits.js';
import { exact } from '../../src/exact/value.js';
import { generator, times } from '../support/random.js';
import { output } from './support.js';

test.each([
  [3, 40, 10 ** 15],
  [90, 90, 2 ** 31 + 1000],
  [40_000, 2, 1000],
])('the totals and extremes of %i by %i groups, below %i, are those of BigInt', async (first, second, limit) => {
  const random = generator(first);
  const groups = new Map();
  // The scale changes from one stretch to the next, some labels are long, and some cells missing.
  const rows = times(90_000, (i) => {
    const n = random.below(first);
    const key = `${n % 5 ? 'k' : 'a label that has many bytes '}${n},${random.below(second)}`;
    if (i > 80_000 && i % 900 === 0) return `${key},\n`;
    const [x, places] = [random.below(limit / 10 ** random.below(3)) * random.pick([1, -1]), (i >> 14) % 3];
    groups.set(key, [...(groups.get(key) ?? []), BigInt(x) * 10n ** BigInt(2 - places)]);
    return `${key},${new Decimal(x).div(10 ** places).toFixed(places)}\n`;
  });
  const found = await output('stats -g a,b -s count,sum,min,max,pvariance --format csv', `a,b,x\n${rows.join('')}`);
  const hundredths = (x) => formatExact(exact(x, 1n, -2, -2));
  const expected = Array.from(groups, ([key, xs]) => {
    const n = BigInt(xs.length);
    const [sum, squares] = [1n, 2n].map((power) => xs.reduce((total, x) => total + x ** power, 0n));
    const inOrder = xs.toSorted((a, b) => Number(a - b));
    const ends = [inOrder[0], inOrder.at(-1)];
    return `${key},x,${n},${[sum, ...ends].map(hundredths)},${rounded(exact(n * squares - sum * sum, n * n, -4, -4), 15)}`;
  });
  const lines = found.split('\n').filter((line) => /,x,[1-9]/.test(line));
  expect(lines.sort().join('\n') === expected.sort().join('\n')).toBe(true);
});
