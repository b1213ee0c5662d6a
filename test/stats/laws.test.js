import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { doubleLists } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import { once, runs } from '../support/same.js';

const WEIGHTED = {
  ...Object.fromEntries(
    'sum mean fmean geometricMean harmonicMean median medianLow medianHigh medianGrouped quantiles variance stdev pvariance pstdev'
      .split(' ')
      .map((name) => [name, ordstat[name]]),
  ),
  multimode: (data, options) => ordstat.sorted(ordstat.multimode(data, options)),
  percentile: (data, options) => ordstat.percentile(data, [0, 12.5, 50, 99.9, 100], options),
  ...Object.fromEntries(
    [1, 2, 3, 8].map((method) => [
      `type ${method}`,
      (data, options) => ordstat.quantiles(data, { ...options, n: 6, method }),
    ]),
  ),
};
const ALL = { ...WEIGHTED, min: ordstat.min, max: ordstat.max, describe: ordstat.describe };

const positiveLists = doubleLists(2, 12).map((data) => data.map(Math.abs));

test.each(Object.entries(ALL))('%s: order never matters, and iterators and keys equal arrays', (name, statistic) => {
  const property = (data, seed) => {
    const before = [...data];
    const expected = statistic(data);
    expect(statistic(generator(seed).shuffled(data))).toEqual(expected);
    expect(statistic(once(data))).toEqual(expected);
    expect(statistic(Float64Array.from(data))).toEqual(expected);
    expect(statistic([NaN, ...data, null], { missing: 'omit' })).toEqual(
      name === 'describe' ? { ...expected, missing: 2 } : expected,
    );
    const keyed = statistic(
      data.map((x) => ({ x })),
      { key: 'x' },
    );
    expect(keyed.x ?? keyed).toEqual(expected);
    expect(data).toEqual(before);
  };
  fc.assert(fc.property(positiveLists, fc.nat(), property), runs(100));
});

test.each(Object.entries(WEIGHTED))('%s: whole weights equal repeated data', (_name, statistic) => {
  const property = (data, seed) => {
    const random = generator(seed);
    const weights = data.map((_, i) => random.below(4) + (i < 2 ? 1 : 0));
    const expected = statistic(data.flatMap((x, i) => times(weights[i], () => x)));
    expect(statistic(data, { weights })).toEqual(expected);
    expect(statistic(once([...data, NaN]), { weights: once([...weights, 0].map(BigInt)) })).toEqual(expected);
    const keyed = statistic(
      data.map((x, i) => [x, weights[i]]),
      { key: 0, weights: 1 },
    );
    expect(Array.isArray(expected) || !Array.isArray(keyed) ? keyed : keyed[0]).toEqual(expected);
  };
  fc.assert(fc.property(positiveLists, fc.nat(), property), runs(100));
});

test('constant data has spread 0, and is its own average', () => {
  const property = (x, size) => {
    const data = times(size, () => x);
    for (const name of ['variance', 'stdev', 'pvariance', 'pstdev']) expect(ordstat[name](data)).toBe(0);
    for (const name of ['mean', 'median', 'geometricMean', 'harmonicMean']) expect(ordstat[name](data)).toBe(x);
  };
  fc.assert(
    fc.property(fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 2, max: 70 }), property),
    runs(200),
  );
});

test('percentiles never decrease, and a batch equals single calls', () => {
  const percents = fc
    .array(fc.double({ min: 0, max: 100, noNaN: true }), { maxLength: 6 })
    .map((ps) => ps.sort((a, b) => a - b));
  const property = (data, ps, method) => {
    const batch = ordstat.percentile(data, ps, { method });
    expect(batch).toEqual(ps.map((p) => ordstat.percentile(data, p, { method })));
    expect(batch.every((x, i) => i === 0 || x >= batch[i - 1])).toBe(true);
  };
  fc.assert(
    fc.property(
      doubleLists(1),
      percents,
      fc.constantFrom('exclusive', 'inclusive', 1, 2, 3, 4, 5, 6, 7, 8, 9),
      property,
    ),
    runs(300),
  );
});

test('correlation stays in [-1, 1], and is exactly 1 with itself', () => {
  const varying = doubleLists(2).filter((data) => data.some((x) => x !== data[0]));
  const property = (data) => {
    expect(ordstat.correlation(data, data)).toBe(1);
    expect(
      ordstat.correlation(
        data,
        data.map((x) => -x),
        { method: 'ranked' },
      ),
    ).toBe(-1);
    expect(Math.abs(ordstat.correlation(data, data.toReversed()))).toBeLessThanOrEqual(1);
  };
  fc.assert(fc.property(varying, property), runs(200));
});
