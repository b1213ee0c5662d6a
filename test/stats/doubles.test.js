import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { DOUBLES, doubleLists, doubles } from '../support/doubles.js';
import { times } from '../support/random.js';
import * as reference from '../support/reference-statistics.js';
import { once, runs } from '../support/same.js';
import { sweep } from '../support/sweep.js';

const { average, by, deviations, minus, nearest, nearestRoot, over, ratio, spread, total, exactly, whole } = reference;

function expectMoments(data, weights) {
  const xs = data.map(exactly);
  const ws = weights?.map(exactly);
  const population = spread(xs, 0, ws);
  const expected = {
    sum: nearest(total(xs, ws)),
    mean: nearest(average(xs, ws)),
    pvariance: nearest(population),
    pstdev: nearestRoot(population),
  };
  if (!weights && data.length > 1) {
    const sample = by(population, ratio(BigInt(xs.length), BigInt(xs.length - 1)));
    Object.assign(expected, { variance: nearest(sample), stdev: nearestRoot(sample) });
  }
  for (const form of [(x) => x, (x) => Float64Array.from(x), once]) {
    const actual = Object.keys(expected).map((name) => [name, ordstat[name](form(data), { weights })]);
    expect(Object.fromEntries(actual), `${data.length} values`).toEqual(expected);
  }
}

function expectPairs(first, second) {
  const [xs, ys] = [first.map(exactly), second.map(exactly)];
  const [xx, xy, yy] = [deviations(xs, xs), deviations(xs, ys), deviations(ys, ys)];
  const forms = [
    () => [first, second],
    () => [once(first), Float64Array.from(second)],
    () => [first.map((x, i) => [x, second[i]])],
  ];
  const covariance = nearest(over(xy, whole(xs.length - 1)));
  for (const form of forms) expect(ordstat.covariance(...form())).toBe(covariance);
  if (xx[0] === 0n || yy[0] === 0n) return expect(() => ordstat.correlation(first, second)).toThrow(/is constant/);
  const correlation = reference.nearestCorrelation(xs, ys);
  const slope = over(xy, xx);
  const line = { slope: nearest(slope), intercept: nearest(minus(average(ys), by(slope, average(xs)))) };
  for (const form of forms) {
    expect(ordstat.correlation(...form())).toBe(correlation);
    expect(ordstat.linearRegression(...form())).toEqual(line);
  }
}

describe.each(sweep(Object.keys(DOUBLES), 4))('%s', (kind) => {
  // Both sides of the vector width, the runs, the short path, a block and a batch.
  const sizes = [1, 2, 3, 4, 5, 7, 8, 32, 33, 48, 49, 63, 65, 511, 513, 1024, 1025, 2049];

  test('sums, means and spreads match exact fractions bit for bit', () => {
    for (const size of [...sizes, 8200]) expectMoments(doubles(kind, size, size));
  });

  test('so do weighted ones', () => {
    for (const size of [3, 9, 300])
      for (const weights of ['uniform', 'growing']) expectMoments(doubles(kind, size, 1), doubles(weights, size, 2));
  });

  test('so do covariance, correlation and regression', () => {
    for (const size of [2, 3, 9, 64, 65, 2051])
      expectPairs(doubles(kind, size, 3), doubles(size % 2 ? kind : 'normal', size, 4));
  });

  test('the estimate agrees with the exact kernel on many samples', () => {
    for (let seed = 0; seed < (typeof WebAssembly === 'object' ? 400 : 20); seed++) {
      const size = 2 + ((seed * seed) % (seed % 8 ? 40 : 5000));
      const [xs, ys] = [doubles(kind, size, seed), doubles(kind, size, -seed - 1)];
      for (const name of ['sum', 'mean', 'variance', 'pstdev']) expect(ordstat[name](xs)).toBe(ordstat[name](once(xs)));
      expect(ordstat.covariance(xs, ys)).toBe(ordstat.covariance(once(xs), ys));
    }
  });
});

test('any short list matches exact fractions', () => {
  fc.assert(
    fc.property(doubleLists(1), (data) => expectMoments(data)),
    runs(400),
  );
});

test('long runs of one large significand do not overflow the kernel', () => {
  const x = 2 - 2 ** -52;
  const data = times(20_000, (i) => (i === 7 ? 0 : x));
  expectMoments(data);
  expectPairs(
    data,
    data.map((value) => -value),
  );
});

test('a known mean is the centre of the squares, exactly', () => {
  const property = (data, mean) => {
    const squares = total(data.map((x) => minus(exactly(x), exactly(mean))).map((d) => by(d, d)));
    expect(ordstat.variance(data, { mean })).toBe(nearest(over(squares, whole(data.length - 1))));
    expect(ordstat.pstdev(data, { mean })).toBe(nearestRoot(over(squares, whole(data.length))));
  };
  fc.assert(fc.property(doubleLists(2), fc.constantFrom(0, 0.1, -1e9, 7n), property), runs(100));
});

test('median, quantiles and every type of percentile match their definitions', () => {
  const property = (data, n, tenths) => {
    const xs = data.map(exactly);
    const cuts = times(n - 1, (i) => ratio(BigInt(i + 1), BigInt(n)));
    expect(ordstat.median(data)).toBe(nearest(reference.quantile(xs, ratio(1n, 2n), 7)));
    expect(ordstat.quantiles(data, { n })).toEqual(cuts.map((p) => nearest(reference.exclusiveQuantile(xs, p))));
    for (let method = 1; method <= 9; method++) {
      const expected = [ratio(BigInt(tenths), 1000n), ratio(1n, BigInt(n))].map((p) =>
        nearest(reference.quantile(xs, p, method)),
      );
      expect(ordstat.percentile(data, [tenths / 10, 100 / n], { method })).toEqual(expected);
    }
  };
  const tenths = fc.oneof(fc.integer({ min: 0, max: 1000 }), fc.constantFrom(0, 125, 250, 500, 750, 1000));
  fc.assert(fc.property(doubleLists(1, 12), fc.integer({ min: 1, max: 8 }), tenths, property), runs(150));
});

test('geometric and harmonic means are within 1 ulp', () => {
  const step = (x, by) =>
    new Float64Array(BigInt64Array.of(new BigInt64Array(Float64Array.of(x).buffer)[0] + by).buffer)[0];
  const positive = doubleLists(1, 8).map((data) => data.map((x) => Math.min(Math.abs(x) || 1, 1e308)));
  const property = (data) => {
    const xs = data.map(exactly);
    const neighbours = (x) => [step(x, -1n), step(x, 1n)].map(exactly);
    const [low, high] = neighbours(ordstat.geometricMean(data)).map(([n, d]) => [
      n ** BigInt(xs.length),
      d ** BigInt(xs.length),
    ]);
    expect([reference.order(low, xs.reduce(by)), reference.order(high, xs.reduce(by))]).toEqual([-1, 1]);
    const harmonic = over(whole(xs.length), total(xs.map((x) => over(whole(1), x))));
    expect(neighbours(ordstat.harmonicMean(data)).map((x) => reference.order(x, harmonic))).toEqual([-1, 1]);
  };
  fc.assert(fc.property(positive, property), runs(300));
});

test('geometric and harmonic means are exact where the true value is a double', () => {
  const factor = fc.integer({ min: 1, max: 2 ** 17 });
  const property = (a, b, c, twos) => {
    const scale = 2 ** twos;
    expect(ordstat.geometricMean([a ** 3 * scale, b ** 3 * scale, c ** 3 * scale])).toBe(a * b * c * scale);
    expect(ordstat.harmonicMean([a * (a + b) * scale, b * (a + b) * scale])).toBe(2 * a * b * scale);
  };
  fc.assert(fc.property(factor, factor, factor, fc.integer({ min: -1070, max: 960 }), property), runs(500));
});

test.each([64, 67, 2048, 5003])('omitting NaN from %i doubles in bulk gives what filtering them does', (size) => {
  for (const share of [0.001, 0.02, 0.5, 0.99]) {
    const chance = doubles('uniform', size, 1);
    const xs = doubles('uniform', size, 2).map((x, i) => (i > 2 && chance[i] < share ? NaN : x + 1));
    for (const data of [xs, Float64Array.from(xs), Float32Array.from(xs), xs.with(-2, Infinity)]) {
      const present = [...data].filter((x) => !Number.isNaN(x));
      for (const name of ['mean', 'stdev', 'median', 'medianLow', 'max', 'geometricMean', 'skewness', 'mode'])
        expect(ordstat[name](data, { missing: 'omit' }), name).toBe(ordstat[name](present));
      expect(ordstat.argmax(data, { missing: 'omit' })).toBe(data.indexOf(Math.max(...present)));
      expect(ordstat.describe(data).missing).toBe(size - present.length);
      expect(ordstat.rolling(data, 3, 'sum')).toEqual(
        data.constructor === Array
          ? ordstat.rolling(once(data), 3, 'sum')
          : Float64Array.from(ordstat.rolling(once(data), 3, 'sum')),
      );
    }
  }
});
