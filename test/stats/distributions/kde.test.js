import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { StatisticsError } from '../../../src/series/error.js';
import { kde } from '../../../src/stats/distributions/kde.js';
import { kdeRandom } from '../../../src/stats/distributions/kde-random.js';
import { distanceFrom, draws } from './sampling.js';

const DATA = Object.freeze([5.1, -1.3, 6.2, -0.4, -2.1, 1.9]);

// Python 3.13's kde of DATA with h = 1.5: the density at -1 and 5.5, then the cumulative estimate at both.
const PYTHON = {
  normal: [0.12509520007951283, 0.08504155424958712, 0.28646376762230874, 0.8195439585200918],
  logistic: [0.09355910047302278, 0.0660340745752038, 0.2963455144314389, 0.8054017261361636],
  sigmoid: [0.10681051978004447, 0.07493884679738834, 0.2936222711640808, 0.8099257583046767],
  rectangular: [0.16666666666666666, 0.1111111111111111, 0.29444444444444445, 0.8166666666666668],
  triangular: [0.18518518518518517, 0.14074074074074072, 0.3040740740740741, 0.8122222222222223],
  parabolic: [0.18851851851851853, 0.14259259259259258, 0.30256790123456795, 0.8117777777777778],
  quartic: [0.19175514403292182, 0.1536152263374485, 0.30440403292181073, 0.810044938271605],
  triweight: [0.19155129248590153, 0.15556734491693336, 0.30472395031245236, 0.8097941966163694],
  cosine: [0.1890898572425526, 0.14457350063120472, 0.3028980999770896, 0.8114671697264119],
};
const KERNELS = Object.keys(PYTHON);
const BOUNDED = KERNELS.slice(3);

describe.each(KERNELS)('the %s kernel', (kernel) => {
  const pdf = kde(DATA, 1.5, { kernel });
  const cdf = kde(DATA, 1.5, { kernel, cumulative: true });

  test('agrees with Python', () => {
    for (const [i, value] of [pdf(-1), pdf(5.5), cdf(-1), cdf(5.5)].entries()) {
      expect(value).toBeCloseTo(PYTHON[kernel][i], 14);
    }
  });

  test('has a density that is the slope of the cumulative estimate', () => {
    for (let x = -5.03; x < 9; x += 0.1) expect((cdf(x + 1e-6) - cdf(x - 1e-6)) / 2e-6).toBeCloseTo(pdf(x), 8);
  });

  test('reaches its limits far away, and passes NaN on', () => {
    const xs = [-Infinity, -1e300, -2000, 2000, 1e300, Infinity, NaN];
    expect(xs.map(pdf)).toEqual([0, 0, 0, 0, 0, 0, NaN]);
    expect(xs.map(cdf)).toEqual([0, 0, 0, 1, 1, 1, NaN]);
  });

  test('has half its mass on each side', () => {
    expect(kde([3], 2, { kernel, cumulative: true })(3)).toBe(0.5);
  });

  test.each([2 ** -1000, 2 ** 1021])('gives the same cumulative estimate at scale %d', (scale) => {
    const data = DATA.map((x) => x * scale);
    expect(kde(data, 1.5 * scale, { kernel, cumulative: true })(6 * scale)).toBe(cdf(6));
  });

  test.each([[[0]], [DATA]])('is the distribution that kdeRandom draws from, for %j', (data) => {
    const values = draws(kdeRandom(data, 1.5, { kernel, seed: 11 }), 30_000);
    expect(distanceFrom(kde(data, 1.5, { kernel, cumulative: true }), values)).toBeLessThan(2);
  });
});

describe('kde(data, h)', () => {
  test.each([
    [undefined, 'normal'],
    ['gauss', 'normal'],
    ['uniform', 'rectangular'],
    ['epanechnikov', 'parabolic'],
    ['biweight', 'quartic'],
  ])('takes kernel %s as %s', (alias, kernel) => {
    expect(kde(DATA, 1.5, { kernel: alias })(-1)).toBe(kde(DATA, 1.5, { kernel })(-1));
  });

  test.each(BOUNDED)('ends the %s kernel at h, and does not cancel just inside', (kernel) => {
    const pdf = kde([0], 1, { kernel });
    const cdf = kde([0], 1, { kernel, cumulative: true });
    const edge = kernel === 'rectangular' ? 0.5 : 0;
    expect([-1 - 2 ** -52, -1, 1, 1 + 2 ** -52].map(pdf)).toEqual([0, edge, edge, 0]);
    expect([-1, 1].map(cdf)).toEqual([0, 1]);
    // Where the density grows as the power k of the distance s from the edge, the mass is s * density / (k + 1).
    const s = 2 ** -40;
    const power = { rectangular: 0, quartic: 2, triweight: 3 }[kernel] ?? 1;
    expect((s * pdf(s - 1)) / cdf(s - 1)).toBeCloseTo(power + 1, 10);
  });

  test.each([
    ['normal', -10, 7.619853024160525e-24],
    ['logistic', -700, Math.exp(-700)],
    ['sigmoid', -700, (2 / Math.PI) * Math.exp(-700)],
  ])('keeps the far tail of the %s kernel', (kernel, x, tail) => {
    expect(kde([0], 1, { kernel, cumulative: true })(x) / tail).toBeCloseTo(1, 14);
  });

  test('does not depend on the order of the data', () => {
    expect(kde(DATA.toReversed(), 1.5)(0.3)).toBe(kde(DATA, 1.5)(0.3));
  });

  test('does not drift over many points', () => {
    expect(kde(new Float64Array(2 ** 17), 1)(0.3)).toBeCloseTo(kde([0], 1)(0.3), 15);
  });

  test('puts the mass of an infinite point beyond every finite x', () => {
    const data = [Infinity, 0, -Infinity, -Infinity];
    expect(kde(data, 1, { kernel: 'triangular' })(0)).toBe(0.25);
    expect([-9, 9, Infinity].map(kde(data, 1, { kernel: 'triangular', cumulative: true }))).toEqual([0.5, 0.75, 1]);
  });

  test('refuses a cumulative that is not a boolean, and an x that is not a number', () => {
    expect(() => kde(DATA, 1, { cumulative: 'yes' })).toThrow(TypeError);
    expect(() => kde(DATA, 1)('1')).toThrow(TypeError);
  });
});

describe('kdeRandom(data, h, {seed})', () => {
  const sample = (seed) => draws(kdeRandom(DATA, 1, { seed }), 5);

  test('repeats for the same seed only', () => {
    expect(sample(5)).toEqual(sample(5));
    expect(sample(5)).not.toEqual(sample(5 + 2 ** 32));
    expect(sample(undefined)).not.toEqual(sample(undefined));
  });

  test.each(BOUNDED)('stays within h of the data with the %s kernel', (kernel) => {
    const distances = draws(kdeRandom([0], 2, { kernel, seed: 4 }), 5000).map(Math.abs);
    expect(Math.max(...distances)).toBeLessThanOrEqual(2);
  });

  test('refuses a bad seed', () => {
    expect(() => sample(1.5)).toThrow(RangeError);
    expect(() => sample('1')).toThrow(TypeError);
  });
});

describe.each([
  ['kde', kde],
  ['kdeRandom', (data, h, options) => kdeRandom(data, h, { seed: 1, ...options })],
])('the arguments of %s', (_, make) => {
  const expected = make([3, 1, 2], 1)(2);

  test('may be an iterator, other number types or records', () => {
    expect(make([3, 1, 2].values(), 1)(2)).toBe(expected);
    expect(make([3n, 1n, 2n], 1)(2)).toBe(expected);
    expect(make([new Decimal(3), 1, 2], 1)(2)).toBe(expected);
    expect(make([{ x: 3 }, { x: 1 }, { x: 2 }], 1, { key: 'x' })(2)).toBe(expected);
  });

  test('are copied, not changed or kept', () => {
    const data = Float64Array.of(3, 1, 2);
    const made = make(data, 1);
    expect([...data]).toEqual([3, 1, 2]);
    data.fill(50);
    expect(made(2)).toBe(expected);
  });

  test('follow the missing option', () => {
    const data = [3, null, 1, NaN, 2];
    expect(make(data, 1)(2)).toBeNaN();
    expect(make(data, 1, { missing: 'omit' })(2)).toBe(expected);
    expect(() => make(data, 1, { missing: 'throw' })).toThrow(/index 1/);
  });

  test('are checked at once', () => {
    expect(() => make([], 1)).toThrow(StatisticsError);
    for (const h of [0, -1, NaN, Infinity]) expect(() => make(DATA, h)).toThrow(StatisticsError);
    for (const kernel of ['box', 'toString']) expect(() => make(DATA, 1, { kernel })).toThrow(StatisticsError);
    expect(() => make(DATA, 1, { kernel: 'box' })).toThrow(/triweight.*box/);
    expect(() => make(DATA)).toThrow(TypeError);
    expect(() => make([1, '2'], 1)).toThrow(TypeError);
    expect(() => make(DATA, 1, { kernel: null })).toThrow(TypeError);
    expect(() => make(DATA, 1, { bandwidth: 1 })).toThrow(TypeError);
  });
});
