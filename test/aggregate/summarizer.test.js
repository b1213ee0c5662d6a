import { tableFromArrays } from 'apache-arrow';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { Groups, MAX_SUMMARY_GROUPS } from '../../src/aggregate/summary/groups.js';
import { Summarizer, sortedGroups, summarize } from '../../src/index.js';
import { readRules } from '../../src/order/rule.js';
import { cutUp } from '../cli/tables.js';
import { generator, times } from '../support/random.js';

const day = (n) => new Date(Date.UTC(2024, 0, n));
const ORDERS = [
  { city: 'Oslo', day: day(2), price: 10, units: 1, buyer: 'Ada', timing: { ms: 5 } },
  { city: 'Lima', day: day(1), price: 4, units: 2, buyer: 'Bo', timing: { ms: 7 } },
  { city: 'Oslo', day: day(9), price: 30, units: 3, buyer: 'Ada', timing: {} },
];
const of = (stats, values, options) =>
  summarize(values, { stats: Object.fromEntries(stats.split(' ').map((name) => [name, name])), ...options });

test('by and stats name the fields of the rows, in their order', () => {
  const rows = summarize(ORDERS, {
    by: { city: 'city', year: (o) => o.day.getUTCFullYear() },
    stats: {
      n: 'count',
      revenue: ['sum', 'price'],
      p95: ['p95', 'timing.ms'],
      buyers: ['distinct', 'buyer'],
      latest: ['max', 'day'],
      r: ['correlation', 'units', 'price'],
    },
  });
  expect(rows).toStrictEqual([
    { city: 'Lima', year: 2024, n: 1, revenue: 4, p95: 7, buyers: 1, latest: day(1), r: NaN },
    { city: 'Oslo', year: 2024, n: 2, revenue: 40, p95: 5, buyers: 1, latest: day(9), r: 1 },
  ]);
  expect(rows[1].latest).toBe(ORDERS[2].day);
  expect(Object.keys(rows[0]).join()).toBe('city,year,n,revenue,p95,buyers,latest,r');
  expect(summarize(ORDERS, { key: 'price', stats: { top: 'max' } })).toStrictEqual([{ group: [], top: 30 }]);
});

test('a field of any name is a plain property', () => {
  const [row] = summarize(ORDERS, { by: { constructor: 'city' }, stats: { ['__proto__']: ['last', 'timing'] } });
  expect(Object.entries(row)).toEqual([
    ['constructor', 'Lima'],
    ['__proto__', { ms: 7 }],
  ]);
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
});

test('each distinct key is read once for an item, and the item may be reused', () => {
  let reads = 0;
  const v = (row) => ++reads && row.v;
  function* reused() {
    const row = {};
    for (let i = 0; i < 3000; i++) yield Object.assign(row, { v: i % 3 });
  }
  const rows = summarize(reused(), { by: { v }, weights: v, stats: { a: ['sum', v], b: ['mode', v], n: 'count' } });
  expect([reads, ...rows.map(Object.values)]).toEqual([
    3000,
    [0, 0, undefined, 0],
    [1, 1000, 1, 1000],
    [2, 4000, 2, 2000],
  ]);
});

test('results have the types of their columns, in every group', () => {
  const by = { g: (x) => x === null };
  expect(of('sum mean min', [2n ** 60n, 1n, null], { by })).toStrictEqual([
    { g: false, sum: 2n ** 60n + 1n, mean: 2 ** 59, min: 1n },
    { g: true, sum: 0n, mean: NaN, min: undefined },
  ]);
  expect(of('sum mean stdev skewness', [new Decimal('0.1'), 2, null], { by })).toEqual([
    { g: false, sum: new Decimal('2.1'), mean: new Decimal('1.05'), stdev: new Decimal('1.805').sqrt(), skewness: NaN },
    { g: true, sum: new Decimal(0), mean: undefined, stdev: undefined, skewness: NaN },
  ]);
  expect(of('median stdev', [new Fraction(1, 3)])).toEqual([{ group: [], median: new Fraction(1, 3), stdev: NaN }]);
  expect(of('sum mean first', [null])).toStrictEqual([{ group: [], sum: 0, mean: NaN, first: undefined }]);
  expect(of('min max mode first last distinct missing', ['b', null, 'c', 'a', 'c', ''])).toEqual([
    { group: [], min: '', max: 'c', mode: 'c', first: 'b', last: '', distinct: 4, missing: 1 },
  ]);
  expect(
    of('min max', [
      [2, 'a'],
      [1, 'z'],
      [2, 'b'],
    ])[0],
  ).toMatchObject({ min: [1, 'z'], max: [2, 'b'] });
  expect(of('distinct mode', [7n, new Decimal(1), 1, 1n, day(1), day(1), '1'])[0]).toMatchObject({
    distinct: 4,
    mode: new Decimal(1),
  });
  expect(summarize(tableFromArrays({ v: BigInt64Array.of(1n, 2n) }), { stats: { v: ['sum', 'v'] } })[0].v).toBe(3n);
});

test('an infinity decides only its own group, and only the pairs that it is in', () => {
  const rows = [
    [0, 1, 1],
    [0, 2, 3],
    [0, null, Infinity],
    [1, 1, 1],
    [1, 2, -Infinity],
  ];
  expect(summarize(rows, { by: [0], stats: { sum: ['sum', 2], sd: ['stdev', 2], slope: ['slope', 1, 2] } })).toEqual([
    { group: [0], sum: Infinity, sd: NaN, slope: 2 },
    { group: [1], sum: -Infinity, sd: NaN, slope: NaN },
  ]);
});

test.each([
  [{ by: { n: 'city' }, stats: { n: 'count' } }, RangeError, /"n" names both/],
  [{ by: ['city'], stats: { group: 'count' } }, RangeError, /"group" names both/],
  [{ stats: { n: 'range' } }, RangeError, /unknown statistic "range"/],
  [{ stats: { r: ['slope', 'price'] } }, TypeError, /slope takes two keys/],
  [{ stats: ['slope'], key: 'price' }, TypeError, /slope takes two keys/],
  [{ stats: { r: ['sum', 'price', 'units'] } }, TypeError, /sum takes one key/],
  [{ stats: { r: ['slope', 'price', 'units'] }, weights: 'units' }, TypeError, /slope takes no weights/],
  [{ stats: { r: ['sum', 'city'] } }, TypeError, /index 0 must be a number/],
  [{ by: { city: 'city' } }, TypeError, /object only where stats is one/],
  [{ by: 'city' }, TypeError, /by: \[column\]/],
  [{ key: ['price', 'units'] }, TypeError, /for several columns, write stats/],
])('%j is refused', (options, type, message) => {
  expect(() => summarize(ORDERS, options)).toThrow(type);
  expect(() => summarize(ORDERS, options)).toThrow(message);
});

test('a source that is only async, and weights that are no key, are refused with a way out', () => {
  expect(() => summarize((async function* () {})())).toThrow(/Summarizer.*for await/);
  expect(() => new Summarizer([], { weights: [1] })).toThrow('are a key');
});

test('past the limit on groups there is a RangeError', () => {
  const groups = Object.assign(new Groups('summarize', readRules({ by: [0] })), { count: MAX_SUMMARY_GROUPS });
  expect(groups.canWait(1)).toBe(false);
  expect(() => groups.assign([['new']], 0, 1, 0, true, new Int32Array(1))).toThrow(
    new RangeError('summarize takes at most 16000000 groups'),
  );
});

const KEYS = {
  'numbers of several types': (random) =>
    random.pick([0, -0, 1, 1n, 2.5, new Decimal('2.5'), NaN, null, random.below(900)]),
  text: (random) => random.pick(['a', 'A', undefined, `k${random.below(2000)}`]),
  dates: (random) => random.pick([day(random.below(9)), new Date(NaN), null]),
  'dates of two classes': (random) => random.pick([day, (n) => dayjs(day(n))])(random.below(9)),
  tuples: (random) => [random.below(40), random.pick(['x', 'y', null]), random.below(9)],
};

describe.each(Object.keys(KEYS))('groups of %s', (kind) => {
  test.each([{}, { reverse: true, missing: 'first' }, { collate: 'caseless' }])(
    'are those of sortedGroups with %j',
    (rule) => {
      const random = generator(1);
      const rows = times(4000, (id) => ({ id, a: KEYS[kind](random), b: random.below(2) }));
      for (const by of [[{ key: 'a', ...rule }], ['b', { key: 'a', ...rule }]]) {
        const leaves = (groups, depth) =>
          groups.flatMap(([, inner]) => (depth > 1 ? leaves(inner, depth - 1) : [inner]));
        const expected = leaves(sortedGroups(rows, { by }), by.length).map((items) => ({
          group: by.length > 1 ? [items[0].b, items[0].a] : [items[0].a],
          n: items.length,
          last: items.at(-1).id,
        }));
        const options = { by, stats: { n: 'count', last: ['last', 'id'] } };
        expect(summarize(rows, options)).toEqual(expected);
        const parts = cutUp(random, rows, 4).map((part) => new Summarizer(part, options));
        expect(parts.reduce((all, part) => all.merge(part)).rows()).toEqual(expected);
      }
    },
  );
});

describe('a Summarizer', () => {
  const options = {
    by: { g: 'g' },
    weights: 'w',
    stats: { n: 'count', sum: ['sum', 'v'], median: ['median', 'v'], top: ['max', 't'], kinds: ['distinct', 't'] },
  };
  const good = { g: 'a', v: new Decimal('1.5'), t: [1, 'x'], w: 1 };
  const held = [good, { ...good, t: [2, 'x'] }];

  test.each([
    ['number types that do not mix', { v: 0.5 }, /mixes a Decimal.* with the number 0.5/],
    ['a weight that does not mix', { w: 0.5 }, /the weight/],
    ['a negative weight', { w: -1 }, /not negative/],
    ['a value that is no number', { v: 'x' }, /must be a number/],
    ['a value without order', { t: 'x' }, /Cannot order/],
    ["a tuple without order beside its group's greatest", { t: [2, 5] }, /Cannot order/],
    ['a group without order', { g: 5 }, /Cannot order/],
  ])('is unchanged by an add or a merge of %s', (_, change, message) => {
    const summarizer = new Summarizer(held, options);
    const bad = { ...good, v: 2, ...change };
    expect(() => summarizer.add(bad)).toThrow(message);
    expect(() => summarizer.merge(new Summarizer([{ ...bad, g: change.g ?? 'new', t: null }, bad], options))).toThrow(
      message,
    );
    expect(summarizer.rows()).toEqual(summarize(held, options));
    expect(summarizer.add(good).rows()).toEqual(summarize([...held, good], options));
  });

  test('goes on after rows and after a merge, and so does the one that it merged', () => {
    const random = generator(3);
    const items = (count) =>
      times(count, () => ({ g: random.below(4), v: random.below(99), t: random.below(9), w: random.below(3) }));
    const lists = [items(700), items(1500)];
    const both = lists.map((list) => new Summarizer(list, options));
    for (let step = 0; step < 12; step++) {
      const [into, from] = [random.below(2), random.below(2)];
      const more = step % 3 ? items(random.below(600)) : lists[from];
      expect(step % 3 ? both[into].addAll(more) : both[into].merge(both[from])).toBe(both[into]);
      lists[into] = [...lists[into], ...more];
      expect(both.map((each) => each.rows())).toEqual(lists.map((list) => summarize(list, options)));
    }
  });

  test('merges only one with the same names and statistics', () => {
    const made = (stats, by) => new Summarizer([1, 2], { stats, by });
    expect(
      made({ a: 'sum', b: 'max' })
        .merge(made({ b: 'max', a: 'sum' }))
        .rows(),
    ).toEqual([{ group: [], a: 6, b: 2 }]);
    for (const other of [
      made({ a: 'mean' }),
      made({ b: 'sum' }),
      made({ a: 'sum', b: 'sum' }),
      made({ a: 'sum' }, [Number]),
    ])
      expect(() => made({ a: 'sum' }).merge(other)).toThrow(RangeError);
    expect(() => made({ a: 'sum' }).merge({})).toThrow(TypeError);
  });
});
