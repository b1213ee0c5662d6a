import { expect, test } from 'vitest';
import { toRatio } from '../../src/exact/value.js';
import { median, medianHigh, medianLow, percentile } from '../../src/index.js';
import { locate, locateSmall, ratioToExact } from '../../src/series/position.js';
import { simplestFraction, simplestRatio } from '../../src/series/simplest-fraction.js';
import { doubles } from '../support/doubles.js';
import { PATTERNS } from '../support/patterns.js';
import { generator, times } from '../support/random.js';
import { by, exactly, order, plus, ratio, total, whole } from '../support/reference-statistics.js';

const reduced = (x) => ratio(...toRatio(ratioToExact(x)));

test('a position in doubles equals that in BigInt', () => {
  for (const method of ['exclusive', 'inclusive', 1, 2, 3, 4, 5, 6, 7, 8, 9]) {
    for (const count of [1, 2, 3, 4, 7, 12, 2 ** 30]) {
      for (const p of times(25, (part) => ({ part, whole: 24 }))) {
        const [quick, slow] = [locateSmall(count, p, method), locate(BigInt(count), ratioToExact(p), method)];
        const plain = ({ lower, upper, fraction }) => [Number(lower), Number(upper), reduced(fraction)];
        expect(plain(quick)).toEqual(plain(slow));
      }
    }
  }
});

test('the simplest fraction in doubles equals that in BigInt', () => {
  const random = generator(1);
  for (let i = 0; i < 2000; i++) {
    const bottom = 1 + random.below(10 ** random.below(9));
    const x = i % 4 ? random.below(100 * bottom) / bottom : random() * 100;
    expect(reduced(simplestRatio(x, 1))).toEqual(reduced(simplestFraction(x)));
  }
});

test.each(Object.entries(PATTERNS))('selection finds what a sort does: %s', (_, make) => {
  for (const size of [11, 12, 13, 100, 4095, 4096, 30_001]) {
    const data = make(size, generator(size));
    const inOrder = Float64Array.from(data).sort();
    expect([medianLow(data), medianHigh(data)]).toEqual([inOrder[(size - 1) >> 1], inOrder[size >> 1]]);
    for (const ps of [[0], [100], [99, 50, 90], times(21, (i) => 5 * i)]) {
      const expected = ps.map((p) => inOrder[Math.max(Math.ceil((size * p) / 100) - 1, 0)]);
      expect(percentile(data, ps, { method: 1 })).toEqual(expected);
    }
  }
});

test.each(['uniform', 'cents', 'many magnitudes', 'exact ties', 'near overflow', 'subnormals'])(
  'a weighted median splits the exact total in half: %s weights',
  (kind) => {
    for (const size of [1, 6, 50, 2100]) {
      const half = doubles(kind, size, size).map((x) => Math.abs(x) || 1);
      // A mirror image puts the split exactly between two items.
      for (const weights of [
        [...half, ...half.toReversed()],
        [...half, half[0]],
      ]) {
        const all = total(weights.map(exactly));
        let sum = whole(0);
        const sides = weights.map((weight) => {
          sum = plus(sum, exactly(weight));
          return order(by(sum, whole(2)), all);
        });
        const expected = (sides.findIndex((side) => side >= 0) + sides.indexOf(1)) / 2;
        expect(median(generator(1).shuffled(weights.keys()), { weights: (i) => weights[i] })).toBe(expected);
      }
    }
  },
);
