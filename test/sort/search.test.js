import { expect, test } from 'vitest';
import { bisectLeft, bisectRight, insort, mergeSorted, sorted } from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { referenceCompare, referenceSorted } from '../support/reference-order.js';
import { expectSame } from '../support/same.js';

const KEYS = {
  numbers: (random) => random.pick([NaN, -0, 0, Infinity, random.below(9), random.below(9)]),
  'numbers and gaps': (random) => random.pick([null, undefined, 3n, random.below(9), random.below(9)]),
  text: (random) => random.pick([null, 'a10', 'A9', 'a9', 'b', '']),
  tuples: (random) => times(random.below(3), () => random.pick([1, 2, null])),
};
const OPTIONS = [undefined, { reverse: true }, { missing: 'first', collate: 'natural' }];
const CASES = Object.keys(KEYS).flatMap((kind) => OPTIONS.map((options) => [kind, options]));

test.each(CASES)('bisect of %s under %j counts the keys before, or not after', (kind, options) => {
  const random = generator(1);
  const compare = referenceCompare(options);
  for (let size = 0; size < 40; size++) {
    const keys = referenceSorted(
      times(size, () => KEYS[kind](random)),
      options,
    );
    const value = KEYS[kind](random);
    const left = keys.filter((key) => compare(key, value) < 0).length;
    const right = keys.filter((key) => compare(key, value) <= 0).length;
    for (const list of kind === 'numbers' ? [keys, Float64Array.from(keys)] : [keys]) {
      expect([bisectLeft(list, value, options), bisectRight(list, value, options)]).toEqual([left, right]);
    }
    const rows = keys.map((key) => ({ key }));
    const bounded = { ...options, key: 'key', start: 2, end: -2 };
    if (size >= 4) expect(bisectLeft(rows, value, bounded)).toBe(Math.min(Math.max(left, 2), size - 2));
  }
});

test('bisect with by takes the leading keys, and reads few', () => {
  const rows = times(1024, (i) => ({ a: i >> 5, b: -(i % 32) }));
  let reads = 0;
  const by = [(row) => ++reads && row.a, { key: 'b', reverse: true }];
  expect(bisectLeft(rows, [3, -2], { by })).toBe(98);
  expect(reads).toBeLessThanOrEqual(11);
  expect([bisectLeft(rows, [3], { by }), bisectRight(rows, [3], { by }), bisectRight(rows, [], { by })]).toEqual([
    96, 128, 1024,
  ]);
  expect(() => bisectLeft(rows, 3, { by })).toThrow('array of keys');
  expect(() => bisectLeft(rows, [1, 2, 3], { by })).toThrow(RangeError);
  expect(() => bisectLeft([1], 'a')).toThrow('Cannot order');
  expect(() => bisectLeft([], null, { missing: 'throw' })).toThrow(TypeError);
  expect(() => bisectLeft([], 1, { keyValues: [] })).toThrow('no option');
});

test.each(CASES)('insort and mergeSorted of %s under %j give the stable order', (kind, options) => {
  const random = generator(2);
  const keyed = { ...options, key: 'key' };
  for (let inputs = 0; inputs < 12; inputs++) {
    const lists = times(inputs, () =>
      sorted(
        times(random.below(9), () => ({ key: KEYS[kind](random) })),
        keyed,
      ),
    );
    const expected = sorted(lists.flat(), keyed);
    expectSame([...mergeSorted(lists, keyed)], expected);
    expectSame(
      lists.flat().reduce((array, row) => insort(array, row, keyed), []),
      expected,
    );
  }
});

test('insort refuses what cannot grow, and changes nothing on an error', () => {
  expect(() => insort(new Float64Array(1), 1)).toThrow('can grow');
  expect(() => insort(Object.seal([1]), 1)).toThrow('sealed');
  const array = [1, 2];
  expect(() => insort(array, 'a')).toThrow(TypeError);
  expect(array).toEqual([1, 2]);
});

function watched(items, log) {
  const inner = items.values();
  const iterator = { next: () => log.push('next') && inner.next(), return: () => log.push('close') && { done: true } };
  return { [Symbol.iterator]: () => iterator };
}

test('mergeSorted reads no more than it must, and closes all that is open however it stops', () => {
  const log = [];
  const merge = (...lists) => mergeSorted(lists.map((items) => watched(items, log)));
  const [first, second] = merge([1, 3], [2, 4], []);
  expect([first, second, log.splice(0)]).toEqual([1, 2, ['next', 'next', 'next', 'next', 'close', 'close']]);
  merge([1], [2]).return();
  expect(log.splice(0)).toEqual(['close', 'close']);
  expect(() => [...merge([1, 9], [2, 3, 2])]).toThrow(
    new RangeError('The iterable at index 1 is not sorted: its item at index 2 is out of order'),
  );
  expect(log.slice(-2)).toEqual(['close', 'close']);
  expect(() => mergeSorted([[1], 2])).toThrow('at index 1 must be iterable');
  expect(() => mergeSorted([], { start: 1 })).toThrow('no option');
});
