import { describe, expect, test } from 'vitest';
import { NormalDist } from '../../../src/stats/distributions/normal-dist.js';
import { uniformStream } from '../../../src/stats/distributions/random.js';
import { cdf, cdfBySeries, invCdf, overlap, pdf, Real, real, tailByFraction, ulps } from './reference.js';
import { draws } from './sampling.js';

const standard = new NormalDist();

function between(low, high, count = 80) {
  return draws(uniformStream(Math.round(low * 100)), count).map((u) => low + (high - low) * u);
}

describe('the reference', () => {
  test('gives the same tail by its series and by its continued fraction', () => {
    const ratio = cdfBySeries(real(-8)).div(tailByFraction(real(8)));
    expect(ratio.minus(1).abs().toNumber()).toBeLessThan(1e-40);
  });

  test('agrees with mpmath', () => {
    expect(cdf(-1).toPrecision(30)).toBe('0.158655253931457051414767454368');
    expect(cdf(-37).toPrecision(30)).toBe('5.72557122252457682268319254827e-300');
  });

  test('counts ulps, subnormal ones too', () => {
    expect(ulps(1 + 3 * 2 ** -52, real(1))).toBeCloseTo(3, 9);
    expect(ulps(0, real(2e-323))).toBeCloseTo(4, 9);
  });
});

describe('the standard normal is within 8 ulp', () => {
  test.each([
    ['near 0', [0, 5e-324, -1e-300, 1e-17, -1e-9, ...between(-0.6, 0.6)]],
    ['where the formula changes', [-0.6, 0.6, -0.5999999999999999, ...between(-0.8, -0.5)]],
    ['in the body', between(-5, 9)],
    ['in the tail', [-10, -20, -37, ...between(-37, -5)]],
    ['among the subnormals', [-38.4, -39, -54, -56, ...between(-38.7, -37)]],
  ])('for pdf and cdf %s', (_, zs) => {
    for (const z of zs) {
      expect(ulps(standard.pdf(z), pdf(z)), `pdf(${z})`).toBeLessThan(8);
      expect(ulps(standard.cdf(z), cdf(z)), `cdf(${z})`).toBeLessThan(8);
    }
  });

  test.each([
    ['in the body', [0.975, ...between(0, 1)]],
    ['where the formula changes', [0.25, 0.75, 0.25000000000000006, ...between(0.2, 0.3)]],
    ['near 1/2', [0.5 + 2 ** -53, 0.5 - 2 ** -54, ...between(-15, -1).map((e) => 0.5 - 10 ** e)]],
    ['near 1', [1 - 2 ** -53, ...between(-15, -1).map((e) => 1 - 10 ** e)]],
    ['in the tail', [1e-300, ...between(-300, -1).map((e) => 10 ** e)]],
    ['among the subnormals', [5e-324, ...between(-323, -300).map((e) => 10 ** e)]],
  ])('for invCdf %s', (_, ps) => {
    for (const p of ps) {
      const z = standard.invCdf(p);
      expect(ulps(z, invCdf(p, z)), `invCdf(${p})`).toBeLessThan(8);
    }
  });
});

describe('any other normal', () => {
  test.each([
    [100, 15],
    [0.1, 0.3],
    [1e-199, 1e-200],
    [-3e200, 1e200],
    [0, 3e-310],
    [1.7e308, 7e306],
  ])('keeps pdf and cdf within 8 ulp for mu %d and sigma %d', (mu, sigma) => {
    const dist = new NormalDist(mu, sigma);
    for (const near of between(-48, -4, 30)) {
      const x = (mu / 2 + (sigma / 2) * near) * 2;
      const z = real(x).minus(real(mu)).div(real(sigma));
      expect(ulps(dist.pdf(x), pdf(z).div(real(sigma))), `pdf(${x})`).toBeLessThan(8);
      expect(ulps(dist.cdf(x), cdf(z)), `cdf(${x})`).toBeLessThan(8);
    }
  });

  test.each([
    [2.4, 1.6, 3.2, 2],
    [0, 1, 0, 2],
    [0, 1, 0, 1 + 2 ** -52],
    [0, 1, 1, 1 + 2 ** -52],
    [0, 1, 1e-9, 1 + 1e-9],
    [1e9, 1, 1e9 + 1, 1.5],
    [0, 1, 40, 1.1],
    [0, 1, 0, 1e12],
    [0, 1e-9, 3, 1],
    [0, 0.1, 0, 1],
    [0, 0.3, 0, 1],
    [0, 0.02, 5, 1],
    [0, 0.04, 5, 1],
    [1e-200, 1e-200, 3e-200, 2e-200],
    [1e200, 1e200, 3e200, 2e200],
    [-1.5e308, 1e308, 1.5e308, 1.7e308],
  ])('keeps 13 digits of the overlap of (%d, %d) and (%d, %d), in either order', (m1, s1, m2, s2) => {
    const [a, b] = [new NormalDist(m1, s1), new NormalDist(m2, s2)];
    const ratio = Real.div(a.overlap(b), overlap(m1, s1, m2, s2));
    expect(ratio.minus(1).abs().toNumber()).toBeLessThan(1e-13);
    expect(b.overlap(a)).toBe(a.overlap(b));
  });
});
