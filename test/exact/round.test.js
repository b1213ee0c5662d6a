import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rootToDouble, toDouble } from '../../src/exact/round.js';
import { exact } from '../../src/exact/value.js';
import { by, nearest, nearestRoot, ratio } from '../support/reference-statistics.js';
import { runs } from '../support/same.js';

const power = (base, exponent) =>
  exponent < 0 ? ratio(1n, base ** BigInt(-exponent)) : ratio(base ** BigInt(exponent));

test('the reference rounds as the hardware does', () => {
  const whole = fc.integer({ min: 1, max: 2 ** 31 - 1 });
  const property = (a, b) => {
    expect(nearest(ratio(BigInt(a), BigInt(b)))).toBe(a / b);
    expect(nearestRoot(ratio(BigInt(a)))).toBe(Math.sqrt(a));
  };
  fc.assert(fc.property(whole, whole, property), runs(200));
});

test('toDouble and rootToDouble are the nearest double, through ties, subnormals and overflow', () => {
  const tie = fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n }).map((m) => 2n * m + 1n);
  const n = fc.oneof(
    fc.bigInt({ min: -(2n ** 130n), max: 2n ** 130n }),
    tie,
    tie.map((m) => m * m),
    fc.bigInt({ min: 0n, max: 9n }),
  );
  const d = fc.oneof(fc.constant(1n), fc.bigInt({ min: 1n, max: 2n ** 70n }));
  const twos = fc.oneof(
    ...[-2256, -2150, -1128, -1075, 0, 970, 1940].map((at) => fc.integer({ min: at - 4, max: at + 4 })),
  );
  const property = (top, bottom, shift, fives) => {
    const value = by(by(ratio(top, bottom), power(2n, shift)), power(5n, fives));
    expect(toDouble(exact(top, bottom, shift, fives))).toBe(nearest(value));
    if (top >= 0n) expect(rootToDouble(exact(top, bottom, shift, fives))).toBe(nearestRoot(value));
  };
  fc.assert(fc.property(n, d, twos, fc.constantFrom(0, 0, 0, 7, -30), property), runs(1500));
});
