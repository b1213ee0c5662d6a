import Decimal from 'decimal.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test, vi } from 'vitest';
import { StatisticsError } from '../../../src/series/error.js';
import { NormalDist } from '../../../src/stats/distributions/normal-dist.js';
import { uniformStream } from '../../../src/stats/distributions/random.js';
import { real, ulps } from './reference.js';
import { distanceFrom, draws } from './sampling.js';

const N = (mu, sigma) => new NormalDist(mu, sigma);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const anyNormal = fc.tuple(finite, finite).map(([mu, sigma]) => N(mu, Math.abs(sigma) || 1));

describe('new NormalDist(mu, sigma)', () => {
  test('is the standard normal by default', () => {
    expect(N()).toEqual(N(0, 1));
  });

  test('has its five properties', () => {
    const { mean, median, mode, stdev, variance } = N(100, 15);
    expect([mean, median, mode, stdev, variance]).toEqual([100, 100, 100, 15, 225]);
  });

  test('cannot be changed', () => {
    const dist = N(1, 2);
    for (const name of ['mean', 'median', 'mode', 'stdev', 'variance', 'other']) {
      expect(Reflect.set(dist, name, 5)).toBe(false);
    }
  });

  test('refuses what is not a finite number, and a negative sigma', () => {
    for (const sigma of [-1, NaN, Infinity]) expect(() => N(0, sigma)).toThrow(StatisticsError);
    for (const mu of [NaN, -Infinity]) expect(() => N(mu)).toThrow(RangeError);
    for (const value of ['1', null, 1n, {}]) {
      expect(() => N(value)).toThrow(TypeError);
      expect(() => N(0, value)).toThrow(TypeError);
    }
    expect(() => N(0, -2.5)).toThrow(/sigma.*-2\.5/);
  });

  test('with sigma 0 has quantiles and samples, but no density', () => {
    const point = N(3, 0);
    expect(point.quantiles()).toEqual([3, 3, 3]);
    expect(point.samples(2, { seed: 1 })).toEqual([3, 3]);
    for (const name of ['pdf', 'cdf', 'zscore']) expect(() => point[name](3)).toThrow(StatisticsError);
    expect(() => point.overlap(N())).toThrow(StatisticsError);
    expect(() => N().overlap(point)).toThrow(StatisticsError);
  });
});

describe('NormalDist.fromSamples(data)', () => {
  test('rounds the mean and the sample standard deviation once', () => {
    expect(NormalDist.fromSamples([0.1, 0.2, 0.3]).mean).toBe(0.2);
    expect(NormalDist.fromSamples([0.7, 0.7, 0.7])).toEqual(N(0.7, 0));
    expect(NormalDist.fromSamples(Float64Array.of(1e-200, 3e-200)).stdev).toBe(1.414213562373095e-200);
  });

  test('does not round bigints, decimals or fractions first', () => {
    expect(NormalDist.fromSamples([-1n, 0n, 1n].map((d) => 2n ** 70n + d))).toEqual(N(2 ** 70, 1));
    expect(NormalDist.fromSamples(['0.1', '0.2', '0.3'].map((x) => new Decimal(x)))).toEqual(N(0.2, 0.1));
    expect(NormalDist.fromSamples([1, 2, 3].map((n) => new Fraction(n, 10)))).toEqual(N(0.2, 0.1));
  });

  test('reads an iterator, and each key, once', () => {
    const key = vi.fn((row) => row.x);
    expect(NormalDist.fromSamples([{ x: 1 }, { x: 3 }, { x: 5 }].values(), { key })).toEqual(N(3, 2));
    expect(key).toHaveBeenCalledTimes(3);
  });

  test('omits missing values on request, with one warning for warn', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    for (const missing of ['omit', 'warn']) {
      expect(NormalDist.fromSamples([1, null, 3, NaN, 5], { missing })).toEqual(N(3, 2));
    }
    expect(warn).toHaveBeenCalledTimes(1);
    warn.mockRestore();
  });

  test('refuses data that has no normal fit', () => {
    for (const data of [[], [1], [1, Infinity], [1, 2, NaN], [-1.7e308, 1.7e308]]) {
      expect(() => NormalDist.fromSamples(data)).toThrow(StatisticsError);
    }
    expect(() => NormalDist.fromSamples([1, 2, null])).toThrow("missing: 'omit'");
    expect(() => NormalDist.fromSamples([1, '2'])).toThrow(TypeError);
    expect(() => NormalDist.fromSamples(new Map([[1, 2]]))).toThrow(TypeError);
    expect(() => NormalDist.fromSamples([1, 2], { weights: [1, 1] })).toThrow(TypeError);
  });
});

describe('pdf, cdf, invCdf and zscore', () => {
  test('give the known values', () => {
    expect(ulps(N().cdf(-10), real(7.619853024160525e-24))).toBeLessThan(8);
    expect(ulps(N().invCdf(0.975), real(1.9599639845400538))).toBeLessThan(8);
    expect([N(7, 3).cdf(7), N(7, 3).invCdf(0.5), N().invCdf(0.5), N(7, 3).zscore(1)]).toEqual([0.5, 7, 0, -2]);
  });

  test('take infinities to their limits, and pass NaN on', () => {
    const xs = [-Infinity, -1e300, 1e300, Infinity, NaN];
    expect(xs.map((x) => N(1, 2).pdf(x))).toEqual([0, 0, 0, 0, NaN]);
    expect(xs.map((x) => N(1, 2).cdf(x))).toEqual([0, 0, 1, 1, NaN]);
    expect(xs.map((x) => N().zscore(x))).toEqual(xs);
  });

  test('do not overflow on the way', () => {
    expect(N(-1.5e308, 1.5e308).zscore(1.5e308)).toBe(2);
    expect(N(-1.5e308, 1e308).invCdf(N().cdf(2)) / 5e307).toBeCloseTo(1, 13);
    expect(N(1e300, 1e-300).cdf(1e300)).toBe(0.5);
    expect(N(1e300, 1e-300).pdf(1e300)).toBe(N().pdf(0) / 1e-300);
  });

  test('stay in range for any parameters', () => {
    const property = fc.property(anyNormal, fc.double({ noNaN: true }), (dist, x) => {
      expect(dist.pdf(x)).toBeGreaterThanOrEqual(0);
      expect(Math.abs(dist.cdf(x) - 0.5)).toBeLessThanOrEqual(0.5);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('refuse other types, and a p outside (0, 1)', () => {
    for (const name of ['pdf', 'cdf', 'invCdf', 'zscore']) {
      for (const x of ['0.5', undefined, null, 1n]) expect(() => N()[name](x)).toThrow(TypeError);
    }
    for (const p of [0, 1, -0.1, 97.5, NaN]) expect(() => N().invCdf(p)).toThrow(StatisticsError);
  });
});

describe('quantiles(n)', () => {
  test('gives invCdf at the n - 1 cuts, quartiles by default', () => {
    const dist = N(100, 15);
    expect(dist.quantiles()).toEqual([0.25, 0.5, 0.75].map((p) => dist.invCdf(p)));
    expect(dist.quantiles(10).map(Math.round)).toEqual([81, 87, 92, 96, 100, 104, 108, 113, 119]);
    expect(dist.quantiles(1)).toEqual([]);
  });

  test('refuses a bad n', () => {
    for (const n of [0, -1, 2.5, NaN, Infinity]) expect(() => N().quantiles(n)).toThrow(StatisticsError);
    expect(() => N().quantiles(2 ** 40)).toThrow(RangeError);
    expect(() => N().quantiles({ n: 4 })).toThrow(TypeError);
  });
});

describe('overlap(other)', () => {
  test('gives the known values', () => {
    expect(N(2.4, 1.6).overlap(N(3.2, 2)).toPrecision(14)).toBe('0.80350506573302');
    expect(N(5, 2).overlap(N(5, 2))).toBe(1);
    expect(N(0, 1).overlap(N(40, 1))).toBe(2 * N().cdf(-20));
    expect(N(0, 1).overlap(N(1e300, 2))).toBe(0);
    expect(N(0, 1e-200).overlap(N(0, 1e200))).toBe(0);
  });

  test('is symmetric and lies in [0, 1] for any parameters', () => {
    const property = fc.property(anyNormal, anyNormal, (a, b) => {
      expect(a.overlap(b)).toBe(b.overlap(a));
      expect(a.overlap(b)).toBeGreaterThanOrEqual(0);
      expect(a.overlap(b)).toBeLessThanOrEqual(1);
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  test('refuses a look-alike', () => {
    expect(() => N().overlap({ mean: 0, stdev: 1 })).toThrow(TypeError);
  });
});

describe('samples(n, {seed})', () => {
  const dist = N(10, 3);

  test("is invCdf of the seed's uniform stream", () => {
    expect(dist.samples(50, { seed: -9 })).toEqual(draws(uniformStream(-9), 50).map((u) => dist.invCdf(u)));
    expect(dist.samples(0)).toEqual([]);
  });

  test('follows the distribution', () => {
    expect(distanceFrom((x) => dist.cdf(x), dist.samples(50_000, { seed: 3 }))).toBeLessThan(2);
  });

  test('differs from call to call without a seed', () => {
    expect(dist.samples(3)).not.toEqual(dist.samples(3));
  });

  test('refuses a bad n, seed or option', () => {
    for (const n of [-1, 1.5, NaN, Infinity, 2 ** 40]) expect(() => dist.samples(n)).toThrow(RangeError);
    expect(() => dist.samples()).toThrow(TypeError);
    expect(() => dist.samples(1, { seed: 0.5 })).toThrow(RangeError);
    expect(() => dist.samples(1, { sead: 1 })).toThrow(TypeError);
  });
});

describe('arithmetic', () => {
  test('shifts and scales by a constant', () => {
    const dist = N(10, 4);
    expect([dist.add(5), dist.subtract(5)]).toEqual([N(15, 4), N(5, 4)]);
    expect([dist.multiply(-2), dist.divide(-2), dist.multiply(0)]).toEqual([N(-20, 8), N(-5, 2), N(0, 0)]);
    expect([dist.negate(), N().negate()]).toEqual([N(-10, 4), N()]);
  });

  test.each([1, 2 ** -700, 2 ** 700, 5e-324])('adds the variances of independent normals at scale %d', (scale) => {
    expect(N(1, 20 * scale).add(N(2, 99 * scale))).toEqual(N(3, 101 * scale));
    expect(N(1, 20 * scale).subtract(N(2, 99 * scale))).toEqual(N(-1, 101 * scale));
  });

  test('refuses a bad operand, and a result that overflows', () => {
    for (const name of ['add', 'subtract', 'multiply', 'divide']) {
      expect(() => N()[name]('2')).toThrow(TypeError);
      for (const x of [NaN, Infinity]) expect(() => N()[name](x)).toThrow(RangeError);
    }
    expect(() => N().multiply(N())).toThrow(TypeError);
    expect(() => N().divide(0)).toThrow(RangeError);
    expect(() => N(1e200).multiply(1e200)).toThrow(RangeError);
  });

  test('equals compares both parameters, and is false for other values', () => {
    const others = [N(1, 2), N(1, 3), N(2, 2), { mean: 1, stdev: 2 }, null];
    expect(others.map((other) => N(1, 2).equals(other))).toEqual([true, false, false, false, false]);
  });
});
