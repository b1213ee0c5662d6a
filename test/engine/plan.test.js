import { expect, test, vi } from 'vitest';
import * as numbers from '../../src/engine/plan/numbers.js';
import { explainSort, largest, sort, sorted, totalOrder } from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { referenceSorted } from '../support/reference-order.js';
import { expectSame } from '../support/same.js';

const KERNELS = typeof WebAssembly === 'object';

test.runIf(KERNELS).each([
  [[3, 1, 2], undefined, 'insertion'],
  [[1, 2, 3], undefined, 'run'],
  [['b', 'c', 'a'], undefined, 'insertion'],
  [times(100, (i) => i), undefined, 'radix'],
  [times(100, (i) => i), { compare: totalOrder }, 'radix'],
  [BigInt64Array.of(2n, 1n), undefined, 'built-in'],
  [times(100, (i) => ({ i })), { key: 'i' }, 'run'],
])('explainSort reports the route of sort (%#)', (data, options, algorithm) => {
  expect(explainSort(data, options).algorithm).toBe(algorithm);
});

test('sort, sorted and explainSort put the same question to the plan', () => {
  const spy = vi.spyOn(numbers, 'sortNumbers');
  for (const call of [sorted, explainSort, sort]) call([3, 1, 2], { reverse: true });
  const questions = spy.mock.calls.map(([, rule, from, to]) => [rule.sign, from, to]);
  spy.mockRestore();
  expect(questions).toEqual(times(3, () => [-1, 0, 3]));
});

test.each([20, 257, 3000])('%i numbers that V8 has boxed sort like any others', (count) => {
  const random = generator(count);
  const boxed = () => [null, ...times(count, () => random.pick([0, -0, NaN, random(), random.below(9)]))].slice(1);
  for (const options of [{}, { reverse: true, missing: 'first' }]) {
    const data = boxed();
    const expected = referenceSorted(data, options);
    const part = [data[0], ...referenceSorted(data.slice(1, -1), options), data.at(-1)];
    expectSame(sorted(data, options), expected);
    expectSame(sorted(data, { ...options, start: 1, end: -1 }), part);
    expectSame(sort(data.slice(), { ...options, start: 1, end: -1 }), part);
    expectSame(sort(data, options), expected);
  }
  expect(() => sort(boxed().with(9, 'a'))).toThrow('Cannot order');
});

test.each([1, 10, 300])('largest %i by key are the first of a full sort, whatever comes late', (k) => {
  const random = generator(k);
  const rows = times(3000, (i) => ({ v: i > 2900 ? random.pick([null, 2000n, NaN, Infinity]) : random.below(999) }));
  expectSame(largest(rows, k, { key: 'v' }), sorted(rows, { key: 'v', reverse: true }).slice(0, k));
  const first = { key: (row) => row.v, missing: 'first' };
  expectSame(largest(rows, k, first), sorted(rows, { ...first, reverse: true }).slice(0, k));
});
