import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { Ball } from '../../src/exact/ball.js';
import { DecimalSum } from '../../src/exact/decimal-sum.js';
import { estimateDoubles } from '../../src/exact/estimate.js';
import { estimatePowers } from '../../src/exact/estimate-powers.js';
import { writeLogarithms } from '../../src/exact/logarithm.js';
import { meansBlocks } from '../../src/exact/means-kernel.js';
import { writeReciprocals } from '../../src/exact/reciprocal.js';
import { shortSpread } from '../../src/exact/short-spread.js';
import { shortInterpolation, shortQuotient } from '../../src/exact/short-sum.js';
import { toRatio } from '../../src/exact/value.js';
import { VARIANCE } from '../../src/series/formulas/spread.js';
import { BLOCK_DOUBLES, HIGHS, LOWS, TWOS } from '../../src/wasm/layout.js';
import { DOUBLES, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import * as reference from '../support/reference-statistics.js';
import { expectSame } from '../support/same.js';

const { average, by, exactly, minus, nearest, nearestRoot, over, plus, ratio, spread, total } = reference;
const kernels = typeof WebAssembly === 'object';

/** Each shortcut on doubles, with the value that it must give if it gives any. */
const SHORTCUTS = {
  sum: [(xs, n) => shortQuotient(xs, n, 1), (xs) => nearest(total(xs))],
  mean: [(xs, n) => shortQuotient(xs, n, n), (xs) => nearest(average(xs))],
  stdev: [(xs, n) => shortSpread(xs, n, n - 1, true), (xs) => nearestRoot(spread(xs, 1))],
  interpolation: [
    (xs, n) => shortInterpolation(xs[0], xs[1], n, 37),
    (xs) => nearest(plus(xs[0], by(minus(xs[1], xs[0]), ratio(BigInt(xs.length), 37n)))),
  ],
  variance: [VARIANCE.ofDoubles, (xs) => nearest(spread(xs, 1))],
  'a formula of balls': [
    (xs, n) =>
      Ball.dot(xs, 0, 0, n)
        .plus(Ball.sum(xs, 0, n).times(Ball.of(1e-9)))
        .dividedBy(Ball.of(7))
        .root()
        .rounded(),
    (xs) => nearestRoot(over(plus(total(xs, xs), by(total(xs), exactly(1e-9))), ratio(7n))),
  ],
  ...(kernels && {
    estimate: [
      (xs, n) => estimateDoubles(xs, undefined, n, (kernel) => kernel.spread(n, n, 0)),
      (xs) => nearest(spread(xs, 0)),
    ],
  }),
};

test.each(Object.entries(SHORTCUTS))(
  '%s is right or NaN, and answers for nearly all usual data',
  (name, [quick, slow]) => {
    for (const kind of Object.keys(DOUBLES)) {
      let answers = 0;
      for (let seed = 0; seed < 30; seed++) {
        const data = doubles(kind, 2 + seed, seed);
        const given = Float64Array.from(data);
        const result = quick(given, data.length);
        expectSame([...given], data);
        if (Number.isNaN(result)) continue;
        answers++;
        expect(result, kind).toBe(slow(data.map(exactly)));
      }
      if (['uniform', 'normal', 'cents'].includes(kind)) expect(answers, kind).toBeGreaterThan(26);
      if (['mean', 'variance', 'interpolation'].includes(name) && ['tiny', 'near underflow', 'huge'].includes(kind))
        expect(answers, kind).toBeGreaterThan(18);
    }
  },
);

/** Values within a few units of where a double is cut in halves, and their reciprocals. */
function nearHalves(count, seed) {
  const random = generator(seed);
  return times(count, () => {
    const steps = [random.below(4), 2 ** 26 - random.below(4), random.below(2 ** 26)][random.below(3)];
    return (1 + steps * 2 ** -26 + (random.below(5) - 2) * 2 ** -52) ** (random.below(2) ? 1 : -1);
  });
}

test.runIf(kernels).each([
  [
    'many magnitudes',
    doubles('many magnitudes', 1999, 1)
      .map(Math.abs)
      .concat(1, Math.SQRT2, Math.SQRT1_2, 1 - 2 ** -53),
  ],
  ['values near a cut', nearHalves(2000, 1)],
])('the kernel and TypeScript give the same logarithms and reciprocals of %s', (_, data) => {
  const memories = [meansBlocks.borrow(), { doubles: new Float64Array(BLOCK_DOUBLES) }];
  expect(memories[0].kernel).toBeDefined();
  for (const write of [writeLogarithms, writeReciprocals]) {
    const columns = memories.map((memory) => {
      memory.doubles.set(data);
      write(memory, data.length);
      return [TWOS, HIGHS, LOWS].flatMap((at) =>
        Array.from(memory.doubles.subarray(at, at + data.length), (x) => x + 0),
      );
    });
    expectSame(...columns);
  }
});

test('a sum of the words of Decimals is exact for all that it takes', () => {
  const random = generator(1);
  const sum = new DecimalSum();
  const all = times(
    500,
    () => new Decimal(`${random.below(1e15) - 5e14}${random.below(1e9)}e${random.below(280) - 150}`),
  );
  const taken = all.filter((x) => sum.add(x.s, x.e, x.d, 7));
  expect(taken.length).toBeGreaterThan(300);
  expect(taken.length).toBeLessThan(all.length);
  expect(ratio(...toRatio(sum.total()))).toEqual(total(taken.map(exactly)));
});

test.runIf(kernels).each(Object.keys(DOUBLES))('the estimated sums of powers of %s hold the true ones', (kind) => {
  const xs = doubles(kind, /every|overflow|subnormal/.test(kind) ? 50 : 2100, 1);
  const balls = estimatePowers(Float64Array.from(xs), xs.length, 4);
  const centre = times(64, (i) => xs[Math.floor((i * xs.length) / 64)] / 64).reduce((a, b) => a + b);
  const distances = xs.map((x) => minus(exactly(x), exactly(centre)));
  let terms = xs.map(() => ratio(1n));
  const size = Math.max(...xs.map(Math.abs));
  expect(balls).toHaveLength(5);
  for (const [power, { high, low, radius }] of balls.entries()) {
    // A ball may be NaN only near overflow. The first power's radius comes from the squares.
    if (size ** Math.max(power, 2) > 1e290) break;
    expect([high, low, radius].filter(Number.isFinite), `power ${power}`).toHaveLength(3);
    const [n, d] = minus(total(terms), total([high, low].map(exactly)));
    expect(reference.order([n < 0n ? -n : n, d], exactly(radius))).toBeLessThanOrEqual(0);
    terms = terms.map((term, i) => by(term, distances[i]));
  }
});
