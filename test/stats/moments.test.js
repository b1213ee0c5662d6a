import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as ordstat from '../../src/index.js';
import { doubleLists, doubles } from '../support/doubles.js';
import { generator } from '../support/random.js';
import { once, runs } from '../support/same.js';

const { Moments, StatisticsError } = ordstat;
const NAMES = ['sum', 'mean', 'variance', 'stdev', 'pvariance', 'pstdev'];
const results = (moments) => NAMES.map((name) => moments[name]());
const direct = (data, options) => NAMES.map((name) => ordstat[name](data, options));
const travel = (moments) => Moments.fromJSON(JSON.parse(JSON.stringify(moments)));

test('shards merge to the same bits and the same JSON, in any order', () => {
  const property = (shards, seed) => {
    const whole = new Moments().addAll(once(shards.flat()));
    const parts = generator(seed)
      .shuffled(shards)
      .map((shard) => travel(new Moments().addAll(shard)));
    const merged = parts.reduce((all, part) => all.merge(part), new Moments());
    expect(results(merged)).toEqual(direct(shards.flat()));
    expect(merged.toJSON()).toEqual(whole.toJSON());
    expect(merged.count).toBe(shards.flat().length);
  };
  fc.assert(fc.property(fc.array(doubleLists(2), { minLength: 1, maxLength: 4 }), fc.nat(), property), runs(150));
});

test('a rolling window never drifts, and recovers from NaN and infinities', () => {
  const data = doubles('every magnitude', 600, 1).with(100, NaN).with(200, Infinity).with(205, -Infinity);
  const window = new Moments().addAll(data.slice(0, 10));
  for (let i = 10; i < data.length; i++) {
    window.add(data[i]).remove(data[i - 10]);
    expect(results(window)).toEqual(direct(data.slice(i - 9, i + 1)));
  }
  for (const x of data.slice(-10)) window.remove(x);
  expect(window.toJSON()).toEqual(new Moments().toJSON());
});

test('weights and bigints count as they do in the functions', () => {
  const moments = new Moments()
    .add(0.1, 3)
    .add(2n ** 70n, 2n)
    .add(NaN, 0);
  expect(results(moments)).toEqual(direct([0.1, 2n ** 70n], { weights: [3, 2] }));
  expect(results(travel(moments).merge(moments))).toEqual(results(moments.merge(moments)));
  moments.add(1, 0.5).add(2, 0.5);
  expect(moments.count).toBe(11);
  expect(() => travel(moments).variance()).toThrow(/pvariance/);
  expect(() => moments.remove(1, 0.5).remove(2, 0.5).variance()).not.toThrow();
});

test('missing values follow the policy, which travels with the state', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(
    travel(new Moments({ missing: 'omit' }))
      .addAll([1, null, 3])
      .add(NaN)
      .remove(NaN)
      .mean(),
  ).toBe(2);
  expect(new Moments({ missing: 'warn' }).addAll([1, null, NaN]).count).toBe(1);
  expect(warn.mock.calls).toEqual([['ordstat: Moments omitted 2 missing values']]);
  expect(() => new Moments({ missing: 'throw' }).add(null)).toThrow(TypeError);
  expect(travel(new Moments().addAll([1, null])).mean()).toBe(NaN);
  warn.mockRestore();
});

test('a refused call changes nothing', () => {
  const moments = new Moments().addAll([1, 2]);
  const before = moments.toJSON();
  expect(() => moments.addAll([3, '4'])).toThrow(/index 1.*the string "4"/);
  expect(() => moments.add(1, -1)).toThrow(RangeError);
  expect(() => moments.add(2n ** 20_000n)).toThrow(/20001 bits/);
  expect(() => moments.remove(1, 3)).toThrow(StatisticsError);
  expect(() => moments.remove(Infinity)).toThrow(StatisticsError);
  expect(() => moments.merge(before)).toThrow(/fromJSON/);
  expect(moments.toJSON()).toEqual(before);
});

test('too little data, or the removal of a stranger, is a StatisticsError', () => {
  expect(new Moments().sum()).toBe(0);
  expect(() => new Moments().mean()).toThrow(StatisticsError);
  expect(() => new Moments().add(1).variance()).toThrow(/two data points/);
  expect(() => new Moments().addAll([1, 2, 3]).remove(100).variance()).toThrow(/never added/);
});

test('the largest state that can be made can be read again', () => {
  const huge = 2n ** 16384n - 1n;
  const moments = new Moments().add(huge, huge).add(5e-324, 5e-324);
  expect(travel(moments).toJSON()).toEqual(moments.toJSON());
});

test('damage to any field is an error', () => {
  const json = new Moments().addAll([0.1, 7]).toJSON();
  for (const field of Object.keys(json)) {
    for (const value of [undefined, null, 2, '3p1', 'x', `${'f'.repeat(1e6)}p0`, '1p999999999']) {
      expect(() => Moments.fromJSON({ ...json, [field]: value }), field).toThrow(/damaged|version|missing must be/);
    }
  }
  expect(() => Moments.fromJSON(JSON.stringify(json))).toThrow(TypeError);
});

test('state stored as version 1 opens whole', () => {
  const stored = JSON.parse(readFileSync(new URL('fixtures/moments-v1.json', import.meta.url), 'utf8'));
  const plain = Moments.fromJSON(stored.plain);
  expect(results(plain.add(null))).toEqual(direct([0.1, -2.5, 1e17, 5e-324, 2n ** 70n + 1n]));
  const awkward = Moments.fromJSON(stored.awkward);
  expect([awkward.count, awkward.mean()]).toEqual([6.5, NaN]);
  awkward.remove(NaN).remove(Infinity).remove(-Infinity, 2);
  expect(() => awkward.variance()).toThrow(/whole weights/);
  expect(awkward.pvariance()).toBe(ordstat.pvariance([10, 20], { weights: [0.5, 3] }));
});
