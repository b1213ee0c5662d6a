import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { referenceCompare, referenceOrder, referenceSorted } from '../support/reference-order.js';
import { expectSame, once, runs } from '../support/same.js';

const {
  argsort,
  comparator,
  isSorted,
  keyType,
  largest,
  permute,
  rank,
  reverse,
  reversed,
  smallest,
  sort,
  sorted,
  sortedGroups,
  sortTogether,
  withoutMissing,
} = ordstat;

const gappy = (arbitrary) => fc.oneof({ weight: 6, arbitrary }, fc.constantFrom(null, undefined, NaN));
const small = fc.integer({ min: -3, max: 3 });
const word = fc.string({ unit: fc.constantFrom('a', 'B', 'b', '1', '0'), maxLength: 3 });
const listOf = (item) => fc.array(item, { maxLength: 120, size: 'max' });
const keyList = fc.oneof(
  listOf(small),
  listOf(fc.double()),
  listOf(gappy(small)),
  listOf(gappy(word)),
  listOf(fc.array(gappy(small), { maxLength: 3 })),
);
const direction = fc.record({ reverse: fc.boolean(), missing: fc.constantFrom('first', 'last') }, { requiredKeys: [] });
const bound = fc.option(fc.integer({ min: -130, max: 130 }), { nil: undefined });

test('sort(xs, {start, end}) and reverse change what slice would take, and no more', () => {
  const property = (keys, options, start, end) => {
    const inside = keys.map((_, i) => i).slice(start, end);
    const replaced = (part) => keys.toSpliced(inside[0] ?? 0, inside.length, ...part);
    const expected = replaced(referenceSorted(keys.slice(start, end), options));
    expectSame(sorted(keys, { ...options, start, end }), expected);
    expectSame(sorted(once(keys), { ...options, start, end, keyValues: once(keys) }), expected);
    expectSame(sort([...keys], { ...options, start, end }), expected);
    expectSame(reverse([...keys], { start, end }), replaced(keys.slice(start, end).reverse()));
    expectSame([...reversed(keys, { start, end })], keys.slice(start, end).reverse());
  };
  fc.assert(fc.property(keyList, direction, bound, bound, property), runs(400));
});

test.each([[(i) => -i], [(i) => `${9999 - i}`]])('a range sort touches only its range (%#)', (make) => {
  const touched = new Set();
  const note = (name) => typeof name === 'string' && /^\d+$/.test(name) && touched.add(Number(name));
  const watch = (array) =>
    new Proxy(array, {
      get: (target, name) => (note(name) || true) && target[name],
      set: (target, name, value) => (note(name) || true) && Reflect.set(target, name, value),
    });
  sort(watch(times(1000, make)), { start: 500, end: 530 });
  sort(watch(times(1000, make)), { start: 500, end: 530, keyValues: watch(times(1000, make)) });
  expect([touched.size, Math.min(...touched), Math.max(...touched)]).toEqual([30, 500, 529]);
});

test('by orders column by column, with the outer options as defaults', () => {
  const row = fc.record({ a: gappy(small), b: gappy(word), c: gappy(small) });
  const property = (rows, outer, first, collate) => {
    const compare = (x, y) => Math.abs(x) - Math.abs(y);
    const options = { ...outer, collate, by: [{ key: 'a', ...first }, 'b', { key: (r) => r.c, compare }] };
    const a = referenceCompare({ ...outer, ...first, reverse: !outer.reverse !== !first.reverse });
    const b = referenceCompare({ ...outer, collate });
    const c = referenceCompare({ ...outer, compare });
    const expected = rows.toSorted((x, y) => a(x.a, y.a) || b(x.b, y.b) || c(x.c, y.c));
    expectSame(sorted(rows, options), expected);
    expectSame(rows.toSorted(comparator(options)), expected);
    expectSame(smallest(once(rows), 5, options), expected.slice(0, 5));
    expect(isSorted(expected, options)).toBe(true);
    const flatten = (groups, depth) => (depth ? groups.flatMap(([, inner]) => flatten(inner, depth - 1)) : groups);
    expectSame(flatten(sortedGroups(rows, options), 3), expected);
  };
  fc.assert(
    fc.property(listOf(row), direction, direction, fc.constantFrom(undefined, 'natural', 'caseless'), property),
    runs(300),
  );
});

test('key is called once per item, in input order, with the item alone', () => {
  const data = [3, 'x', null, 1].map((value) => ({ value }));
  for (const call of [
    sort,
    sorted,
    argsort,
    rank,
    sortedGroups,
    ordstat.explainSort,
    keyType,
    (xs, options) => largest(xs, 2, options),
  ]) {
    const calls = [];
    call([...data], { key: (...args) => (calls.push(args) > 1 ? BigInt(calls.length) : 9) });
    expect(calls).toEqual(data.map((item) => [item]));
  }
});

test('smallest, largest and isSorted agree with sorted', () => {
  const property = (keys, options, k) => {
    const expected = referenceSorted(keys, options);
    expectSame(smallest(keys, k, options), expected.slice(0, k));
    expectSame(
      largest(once(keys), k, options),
      referenceSorted(keys, { ...options, reverse: !options.reverse }).slice(0, k),
    );
    expect(isSorted(keys, options)).toBe(referenceOrder(keys, options).every((index, i) => index === i));
    expect(isSorted(once(expected), options)).toBe(true);
  };
  fc.assert(fc.property(keyList, direction, fc.nat(130), property), runs(400));
});

test.each([1, 100, 3000, Infinity])('smallest(xs, %d) is right across many batches', (k) => {
  const random = generator(1);
  const values = times(9000, (i) => random.pick([0, -0, NaN, 9000 - i, random.below(50)]));
  for (const options of [{}, { reverse: true }, { missing: 'first' }]) {
    const order = referenceOrder(values, options).slice(0, k);
    const typed = smallest(Float64Array.from(values), k, options);
    expect(typed).toBeInstanceOf(Float64Array);
    expectSame(
      typed,
      order.map((i) => values[i]),
    );
    expectSame(smallest(values.keys(), k, { ...options, keyValues: values }), order);
  }
});

test('rank follows the definition of each kind of tie', () => {
  const property = (keys, options) => {
    const compare = referenceCompare(options);
    const present = (key) => key !== null && key !== undefined && !Number.isNaN(key);
    const before = (key) => keys.filter((other) => present(other) && compare(other, key) < 0);
    const equal = (key, end) => keys.slice(0, end).filter((other) => compare(other, key) === 0).length;
    const definitions = {
      min: (key) => before(key).length + 1,
      max: (key) => before(key).length + equal(key),
      average: (key) => before(key).length + (equal(key) + 1) / 2,
      ordinal: (key, i) => before(key).length + equal(key, i) + 1,
      dense: (key) => before(key).filter((x, i, all) => all.findIndex((y) => compare(x, y) === 0) === i).length + 1,
    };
    for (const [ties, definition] of Object.entries(definitions)) {
      expect(rank(keys, { ...options, ties })).toEqual(keys.map((key, i) => (present(key) ? definition(key, i) : NaN)));
    }
  };
  fc.assert(
    fc.property(
      keyList.map((keys) => keys.slice(0, 60)),
      direction,
      property,
    ),
    runs(100),
  );
});

test('sortedGroups nests a level per column, and names each group by its first key', () => {
  const rows = [{ a: 'x', b: 2 }, { a: null, b: 1 }, { a: 'X', b: 1 }, { b: 1 }, { a: 'x', b: 2 }];
  expect(sortedGroups(rows, { by: ['a', 'b'], collate: 'caseless' })).toEqual([
    [
      'x',
      [
        [1, [rows[2]]],
        [2, [rows[0], rows[4]]],
      ],
    ],
    [null, [[1, [rows[1], rows[3]]]]],
  ]);
  expect(sortedGroups([])).toEqual([]);
});

test('sortTogether moves every array with the first, and a repeated one once', () => {
  const keys = [3, 1, 2];
  const names = ['c', 'a', 'b'];
  const big = BigInt64Array.of(-3n, -1n, 2n ** 62n);
  const lists = [keys, names, big, keys, names, big.subarray(0)];
  expect(sortTogether(lists)).toBe(lists);
  expect([keys, names, [...big]]).toEqual([
    [1, 2, 3],
    ['a', 'b', 'c'],
    [-1n, 2n ** 62n, -3n],
  ]);
});

test('sortTogether refuses unequal lengths and overlapping views before anything moves', () => {
  const keys = [3, 1, 2];
  const buffer = Int8Array.of(4, 3, 2, 1);
  expect(() => sortTogether([keys, [1, 2]])).toThrow(/index 1 has length 2, but the first has 3/);
  expect(() => sortTogether([keys, buffer.subarray(1), buffer.subarray(0, 3)])).toThrow(/overlap/);
  expect(() => sortTogether([keys, 'abc'])).toThrow(TypeError);
  expect([keys, [...buffer]]).toEqual([
    [3, 1, 2],
    [4, 3, 2, 1],
  ]);
});

test('permute applies an argsort, even to itself, and refuses what is no permutation', () => {
  const data = Uint16Array.of(30, 10, 20);
  expect([...permute(data, argsort(data))]).toEqual([10, 20, 30]);
  const order = [1, 2, 0];
  expect(permute(order, order)).toEqual([2, 0, 1]);
  for (const bad of [
    [0, 1],
    [0, 1, 1],
    [0, 1, 3],
    [0, 1, -1],
    [0, 1, 1.5],
    [0, 1, NaN],
  ])
    expect(() => permute(data, bad)).toThrow(RangeError);
  expect(() => permute(data, [2, 1, '0'])).toThrow(TypeError);
  expect([...data]).toEqual([10, 20, 30]);
});

test('reversed is lazy, and can be iterated again', () => {
  const data = [1, 2, 3];
  const view = reversed(data);
  data.push(4);
  expect([[...view], [...view]]).toEqual([
    [4, 3, 2, 1],
    [4, 3, 2, 1],
  ]);
  expect([...reverse(Int8Array.of(1, 2, 3, 4), { end: -1 })]).toEqual([3, 2, 1, 4]);
});

test('sorted takes any iterable, and never shares memory with it', () => {
  expect(sorted('b😀a')).toEqual(['a', 'b', '😀']);
  expect(
    sorted(
      new Map([
        ['b', 1],
        ['a', 2],
      ]),
    ),
  ).toEqual([
    ['a', 2],
    ['b', 1],
  ]);
  const buffer = Buffer.from([2, 1]);
  expect([[...sorted(buffer)], [...buffer]]).toEqual([
    [1, 2],
    [2, 1],
  ]);
  const ordered = ['a', 'b'];
  expect(sorted(ordered)).not.toBe(ordered);
});

test('keyType and withoutMissing look at the keys', () => {
  const samples = {
    integer: [1, null],
    number: [1, Infinity],
    bigint: [1n],
    string: [''],
    boolean: [true],
    date: [new Date(0)],
    tuple: [[], new Int8Array()],
    object: [{}],
    mixed: [1, 1n],
    empty: [NaN],
  };
  for (const [type, keys] of Object.entries(samples))
    expect(
      keyType(
        keys.map((key) => ({ key })),
        { key: 'key' },
      ),
    ).toBe(type);
  expect(withoutMissing([{ a: 0 }, null, {}, { a: NaN }], { key: 'a' })).toEqual([{ a: 0 }]);
});
