import { describe, expect, test } from 'vitest';
import { uniformStream } from '../../../src/stats/distributions/random.js';
import { distanceFrom, draws } from './sampling.js';

describe('uniformStream(seed)', () => {
  // From a separate implementation of SplitMix64 and xoroshiro128+ on 64-bit integers. These may never change.
  test.each([
    [0, [0.11265871534949967, 0.889884704558228, 0.38689152454446696], 0.9069336568986534],
    [1, [0.93190438451342, 0.688566300730033, 0.8678241999989728], 0.0425162191702787],
    [-1, [0.9662427301190292, 0.32169023599750013, 0.06909820142030598], 0.24319482498431888],
    [42, [0.8840694165993271, 0.4568489328134898, 0.37525165310059505], 0.5353513581428894],
    [2 ** 32, [0.9798697512720279, 0.2728159123438122, 0.8993414284530089], 0.8412106517968961],
    [2 ** 53 - 1, [0.6521954081840206, 0.6941817449588005, 0.9982032824640524], 0.5267483874775959],
    [1 - 2 ** 53, [0.27484284972418804, 0.8060760921346529, 0.01573781448554412], 0.06764850890315321],
  ])('gives seed %d its fixed stream', (seed, first, thousandth) => {
    const values = draws(uniformStream(seed), 1000);
    expect(values.slice(0, 3)).toEqual(first);
    expect(values[999]).toBe(thousandth);
  });

  test('takes -0 as 0', () => {
    expect(uniformStream(-0)()).toBe(uniformStream(0)());
  });

  test.each([
    ['neighbouring seeds', (i) => i - 5000],
    ['seeds that differ only above bit 32', (i) => i * 2 ** 32],
    ['the largest seeds', (i) => Number.MAX_SAFE_INTEGER - i],
  ])('gives %s distinct, uniform and unrelated first draws', (_, seedAt) => {
    const first = Array.from({ length: 10_000 }, (_, i) => uniformStream(seedAt(i))());
    expect(new Set(first).size).toBe(first.length);
    expect(distanceFrom((u) => u, first)).toBeLessThan(2);
    const steps = first.slice(1).map((u, i) => (u - first[i] + 1) % 1);
    expect(distanceFrom((u) => u, steps)).toBeLessThan(2);
  });

  test('differs from call to call without a seed', () => {
    expect(draws(uniformStream(undefined), 3)).not.toEqual(draws(uniformStream(undefined), 3));
  });

  test('refuses a seed that is not a safe integer', () => {
    for (const seed of [0.5, 2 ** 53, NaN, Infinity]) expect(() => uniformStream(seed)).toThrow(RangeError);
    for (const seed of ['1', 1n, null]) expect(() => uniformStream(seed)).toThrow(TypeError);
    expect(() => uniformStream(0.5)).toThrow(/seed.*0\.5/);
  });
});
