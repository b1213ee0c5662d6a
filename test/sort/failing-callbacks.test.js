import { afterEach, expect, test, vi } from 'vitest';
import {
  argsort,
  mean,
  permute,
  rank,
  reverse,
  smallest,
  sort,
  sorted,
  sortedGroups,
  sortTogether,
} from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { referenceSorted } from '../support/reference-order.js';
import { expectSame } from '../support/same.js';

const SIZES = [5, 70, 3000];

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test.each(['key', 'compare'])('a %s that throws at a random call leaves the array unchanged', (option) => {
  const random = generator(1);
  const fault = new Error('mine');
  for (const size of SIZES.flatMap((n) => [n, n, n])) {
    for (const data of [times(size, random), Float64Array.from(times(size, random))]) {
      const before = data.slice();
      let left = random.below(size - 1);
      const callback = (a, b = 0) => {
        if (left-- === 0) throw fault;
        return a - b;
      };
      expect(() => sort(data, { [option]: callback })).toThrow(fault);
      expectSame(data, before);
    }
  }
});

test.each([
  [(x) => x, 'x', /number.*string|string.*number/],
  [String, 1, /number.*string|string.*number/],
  [(x) => new Date(x * 1e9), 1, /Date/],
  [(x) => x > 0.5, 1, /boolean/],
  [(x) => [1, x], [1, 'x'], /string "x"/],
  [(x) => x, {}, /an object/],
  [(x) => x, Symbol('s'), /a symbol/],
])('one unorderable key at the very end is a TypeError, and nothing moves (%#)', (make, last, message) => {
  for (const size of [...SIZES, 70_000]) {
    const data = [...times(size, generator(2)).map(make), last];
    const before = data.slice();
    expect(() => sort(data)).toThrow(TypeError);
    expect(() => sort(data, { key: (x) => x })).toThrow(message);
    expect(() => sort(data, { start: 1 })).toThrow(`index ${size}`);
    expectSame(data, before);
  }
});

test('random, constant and intransitive comparators give a permutation', () => {
  const random = generator(3);
  const comparators = [
    () => random() - 0.5,
    () => random() - 0.03,
    () => random() - 0.97,
    () => random.below(3) - 1,
    () => 1,
    () => -1,
    () => 0,
    (a, b) => ((a - b + 3e6) % 3 === 1 ? 1 : -1),
  ];
  for (const compare of comparators) {
    for (const size of [...SIZES, 10_000]) {
      const all = times(size, (i) => i);
      expectSame(
        sorted(all, { compare }).sort((a, b) => a - b),
        all,
      );
      expect(new Set(sorted(all, { by: [{ compare }, { compare }] })).size).toBe(size);
      expect(new Set(smallest(all, 4, { compare })).size).toBe(4);
    }
  }
});

test.each([
  sort,
  sorted,
  argsort,
  rank,
  sortedGroups,
  (xs, options) => sortTogether([xs], options),
  (xs, options) => smallest(xs, 2, options),
])('a callback that changes the length makes the call throw (%#)', (call) => {
  for (const change of [(xs) => xs.push(0), (xs) => xs.pop()]) {
    for (const option of ['key', 'compare']) {
      const data = [5, 3, 4, 1, 2];
      let changed = false;
      const callback = (a, b) => {
        if (!changed) change(data);
        changed = true;
        return (a ?? 0) - (b ?? 0);
      };
      expect(() => call(data, { [option]: callback })).toThrow(/length changed from 5/);
    }
  }
});

test('a comparison method that is swapped or removed during the sort loses nothing', () => {
  for (const replacement of [() => -1, undefined]) {
    let calls = 0;
    class Version {
      constructor(n) {
        this.n = n;
      }
      compareTo(other) {
        if (++calls === 100) Version.prototype.compareTo = replacement;
        return this.n - other.n;
      }
    }
    const data = times(200, generator(4)).map((x) => new Version(x));
    const before = data.slice();
    if (replacement) expect(new Set([...sort(data), ...before]).size).toBe(new Set(data).size);
    else expect(() => sort(data)).toThrow(TypeError);
    expect(new Set(data).size).toBe(200);
  }
});

test('callbacks may call ordstat, on inputs large enough for its kernels', () => {
  const random = generator(5);
  const rows = times(300, () => times(60, random));
  const least = (row) => Math.min(...row);
  const expected = rows.toSorted((a, b) => least(a) - least(b));
  expectSame(sorted(rows, { key: (row) => row[argsort(row)[0]] }), expected);
  expectSame(sorted(rows, { compare: (a, b) => sorted(a)[0] - sorted(b)[0] }), expected);
  expect(mean(rows, { key: (row) => mean(row) })).toBe(mean(rows.map(mean)));
});

test('cyclic tuples, and tuples nested past 100 levels, are a RangeError', () => {
  const cycle = [1];
  cycle.push(cycle);
  const nest = (depth, leaf) => (depth === 0 ? leaf : [nest(depth - 1, leaf)]);
  expect(() => sorted([[0], cycle])).toThrow(/index 1 is cyclic/);
  expect(() => sorted([nest(101, 1), nest(101, 2)])).toThrow(RangeError);
  expect(argsort([nest(100, 2), nest(100, 1)])).toEqual([1, 0]);
  const shared = times(90, () => 0).reduce((inner) => [inner, inner], []);
  expect(
    argsort([
      [2, shared],
      [1, shared],
    ]),
  ).toEqual([1, 0]);
});

test('a frozen array is refused in place, whether or not it is in order, and can be copied', () => {
  const frozen = Object.freeze([1, 3, 2]);
  for (const call of [sort, reverse, (xs) => permute(xs, [0, 1, 2]), (xs) => sortTogether([[3, 2, 1], xs])]) {
    expect(() => call(frozen)).toThrow(/frozen/);
  }
  expect(() => sort(Object.freeze([1, 2]))).toThrow(TypeError);
  expect(sorted(frozen)).toEqual([1, 2, 3]);
});

test.each([4, 40, 17_000])('an array of %i items, one of them read-only, is left whole', (size) => {
  const falling = times(size, (i) => size - i);
  for (const items of [falling, falling.map((x) => new Date(x))]) {
    const data = Object.defineProperty([...items], size / 2, { writable: false });
    const first = [...falling];
    expect(() => sort(data)).toThrow(TypeError);
    expect(() => sort(data, { key: Number })).toThrow(TypeError);
    expect(() => sortTogether([first, data])).toThrow(TypeError);
    expectSame(data, items);
    expectSame(first, falling);
  }
});

test('holes are missing, and become undefined', () => {
  const sparse = (entries) => Object.assign(new Array(4), entries);
  for (const call of [sort, sorted]) {
    expect(call(sparse({ 0: 3, 3: 1 }))).toStrictEqual([1, 3, undefined, undefined]);
    expect(call(sparse({ 0: 'a', 1: 'b' }))).toStrictEqual(['a', 'b', undefined, undefined]);
    expect(call(sparse({ 0: 'a' }), { key: String })).toStrictEqual(['a', undefined, undefined, undefined]);
  }
  expect(sorted(sparse({ 2: 2, 3: 1 }), { start: 2 })).toStrictEqual([undefined, undefined, 1, 2]);
});

test.runIf(typeof WebAssembly === 'object').each([0, 1, 2, 3])(
  'results are the same when WebAssembly memory refuses to grow after %i times',
  async (allowed) => {
    const random = generator(6);
    const numbers = times(20_000, random);
    for (const data of [numbers, numbers.map((x) => `${x}`.repeat(9)), numbers.map((x) => [x > 0.5, x])]) {
      vi.restoreAllMocks();
      vi.resetModules();
      const fresh = await import('../../src/index.js');
      const { grow } = WebAssembly.Memory.prototype;
      let left = allowed;
      const spy = vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(function (pages) {
        if (left-- <= 0) throw new RangeError('Maximum memory size exceeded');
        return grow.call(this, pages);
      });
      expectSame(fresh.sorted(data), referenceSorted(data));
      expect(fresh.median(numbers)).toBe((referenceSorted(numbers)[9999] + referenceSorted(numbers)[10_000]) / 2);
      expect(fresh.sum(numbers)).toBe(fresh.sum(numbers, { key: (x) => BigInt(x * 2 ** 53), as: Number }) / 2 ** 53);
      expect(spy).toHaveBeenCalled();
    }
  },
);

test.runIf(typeof WebAssembly === 'object')('an instance that is refused is not asked for at every sort', async () => {
  vi.resetModules();
  const fresh = await import('../../src/index.js');
  const spy = vi.spyOn(WebAssembly, 'Instance').mockImplementation(
    class {
      constructor() {
        throw new RangeError('Out of memory');
      }
    },
  );
  const data = times(30, generator(1));
  for (let i = 0; i < 2000; i++) expectSame(fresh.sorted(data), referenceSorted(data));
  expect(spy.mock.calls.length).toBeGreaterThan(1);
  expect(spy.mock.calls.length).toBeLessThan(4);
});

test('a sort that fails leaves holes as they were', () => {
  const data = Object.assign(new Array(5), { 0: 2, 1: 1, 2: 3, 4: 4 });
  expect(() => sort(data, { missing: 'throw' })).toThrow(TypeError);
  expect(Object.keys(data)).toEqual(['0', '1', '2', '4']);
});

test('a sealed array is sorted', () => {
  expect(sort(Object.seal(['b', 'c', 'a']))).toEqual(['a', 'b', 'c']);
});
