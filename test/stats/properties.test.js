import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { doubleLists, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import { once, runs } from '../support/same.js';
import { ALL, BOUNDARIES, suited, WEIGHTED } from '../support/statistics.js';
import { sweep } from '../support/sweep.js';

/** A sort does not tell the two zeros apart, so which of them an item statistic returns depends on their order. */
const oneZero = (data) => data.map((x) => x + 0);
const lists = (name) => doubleLists(2, 12).map((data) => oneZero(suited(name, data)));
const longList = (name, size) => oneZero(suited(name, doubles(size % 2 ? 'normal' : 'small integers', size, size)));

test.each(sweep(Object.entries(ALL), 3))(
  '%s: order never matters, and iterators and keys equal arrays',
  (name, statistic) => {
    const property = (data, seed) => {
      const before = [...data];
      const expected = statistic(data);
      expect(statistic(generator(seed).shuffled(data))).toEqual(expected);
      expect(statistic(once(data))).toEqual(expected);
      expect(statistic(Float64Array.from(data))).toEqual(expected);
      expect(statistic([NaN, ...data, null], { missing: 'omit' })).toEqual(
        name === 'describe' ? { ...expected, missing: 2 } : expected,
      );
      const rows = data.map((x) => ({ x }));
      for (const key of ['x', (row) => row.x]) {
        for (const keyed of [statistic(rows, { key }), statistic(new Set(rows), { key })])
          expect(keyed.x ?? keyed).toEqual(expected);
      }
      expect(data).toEqual(before);
    };
    fc.assert(fc.property(lists(name), fc.nat(), property), runs(100));
    for (const size of BOUNDARIES) property(longList(name, size), size);
  },
);

test.each(Object.entries(WEIGHTED))('%s: whole weights equal repeated data', (name, statistic) => {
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
  fc.assert(fc.property(lists(name), fc.nat(), property), runs(100));
  for (const size of BOUNDARIES) property(longList(name, size), size);
});

const LATE = [2047, 2048, 4100, 4199];
const lateData = (name) =>
  suited(
    name,
    times(4200, (i) => ((i * 7919) % 1009) - 300),
  ).map((x) => x || 1);
const FORMS = {
  array: (statistic, data, options) => statistic(data, options),
  iterator: (statistic, data, options) => statistic(once(data), options),
  keyed: (statistic, data, options) => statistic(data, { ...options, key: (x) => x }),
};

test.each(sweep(Object.entries(ALL), 3))('%s: a missing value in a late block meets the policy', (name, statistic) => {
  const data = lateData(name);
  const expected = name === 'describe' ? { ...statistic(data), missing: 1 } : statistic(data);
  for (const [i, at] of LATE.entries()) {
    const gapped = data.toSpliced(at, 0, [null, NaN, undefined][i % 3]);
    for (const form of [
      ...Object.values(FORMS),
      (_, xs, options) =>
        statistic(
          Float64Array.from(xs, (x) => x ?? NaN),
          options,
        ),
    ]) {
      expect(form(statistic, gapped, { missing: 'omit' })).toEqual(expected);
      expect(() => form(statistic, gapped, { missing: 'throw' })).toThrow(`at index ${at},`);
      if (!/describe|multimode/.test(name)) expect([form(statistic, gapped)].flat()[0]).toBeNaN();
    }
  }
});

test.each(sweep(Object.entries(ALL), 3))(
  '%s: a bigint or a Decimal in a late block counts by its value',
  (name, statistic) => {
    const data = lateData(name);
    const numeric = (result) => (name === 'describe' ? result : [result].flat().map(Number));
    const expected = numeric(statistic(data));
    for (const at of LATE) {
      for (const form of Object.values(FORMS)) {
        for (const make of [BigInt, (x) => new Decimal(x)])
          expect(numeric(form(statistic, data.with(at, make(data[at]))))).toEqual(expected);
      }
    }
  },
);

test('a late Decimal chooses the type of the result, and clashes with the first double that is not whole', () => {
  const data = lateData('mean').with(4100, new Decimal(1));
  for (const form of Object.values(FORMS)) {
    for (const statistic of [ordstat.sum, ordstat.variance, ordstat.median]) {
      expect(form(statistic, data)).toBeInstanceOf(Decimal);
      for (const at of [0, 2047, 2050, 4150]) {
        const mixed = data.with(at, 0.5).with(4160, 0.25).with(2049, null);
        expect(() => form(statistic, mixed, { missing: 'omit' })).toThrow(
          `at index 4100 with the number 0.5 at index ${at};`,
        );
      }
    }
  }
});

test.each(sweep(Object.entries(ALL), 3))(
  '%s reads each key once, in order, and none after an error',
  (name, statistic) => {
    const data = lateData(name);
    const faults = [
      [NaN],
      ...(name === 'multimode' ? [] : [['text']]),
      ...(/geometric|harmonic/.test(name) ? [[-1]] : []),
    ];
    for (const [fault, at] of [[], ...faults.flatMap(([value]) => [5, ...LATE].map((at) => [value, at]))]) {
      // The medians find that two keys have no order only when they compare them.
      if (fault === 'text' && /Low|High/.test(name)) continue;
      const seen = [];
      const read = (i) => seen.push(i) && (i === at ? fault : data[i]);
      const rows = times(data.length, (i) => Object.defineProperty({ i }, 'x', { get: () => read(i) }));
      for (const [items, key] of [
        [rows, 'x'],
        [rows, (row) => row.x],
        [once(rows), 'x'],
      ]) {
        seen.length = 0;
        const call = () => statistic(items, { key, missing: 'throw' });
        if (at === undefined) call();
        else expect(call).toThrow(new RegExp(`index ${at}\\b`));
        expect(seen.join()).toBe(times((at ?? data.length - 1) + 1, (i) => i).join());
      }
    }
  },
);

test('a key and a weight are read in turn, and neither after a bad weight', () => {
  const seen = [];
  const key = (i) => seen.push(`key ${i}`);
  const weights = (i) => (seen.push(`weight ${i}`) && i === 3000 ? -1 : 1);
  expect(() =>
    ordstat.mean(
      times(5000, (i) => i),
      { key, weights },
    ),
  ).toThrow(/weight at index 3000/);
  expect(seen).toEqual(times(3001, (i) => [`key ${i}`, `weight ${i}`]).flat());
});

test.each(sweep(Object.entries(ALL), 3))(
  '%s: a key may call it again, with both calls past one block',
  (name, statistic) => {
    const [outer, inner] = [longList(name, 4501), longList(name, 2501)];
    const [expected, expectedInner] = [statistic(outer), statistic(inner)];
    let index = 0;
    const key = (x) => {
      if (index++ % 1100 === 1000)
        expect([statistic(inner), statistic(once(inner))]).toEqual([expectedInner, expectedInner]);
      return x;
    };
    expect(statistic(outer, { key })).toEqual(expected);
    expect(index).toBe(outer.length);
  },
);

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
