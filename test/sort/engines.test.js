import { describe, expect, test } from 'vitest';
import { MAX_STAGED_LENGTH } from '../../src/engine/plan/thresholds.js';
import { argsort, explainSort, sort, sorted, totalOrder } from '../../src/index.js';
import { PATTERNS } from '../support/patterns.js';
import { generator, times } from '../support/random.js';
import { referenceOrder, referenceSorted } from '../support/reference-order.js';
import { expectSame } from '../support/same.js';
import { EXHAUSTIVE, sweep } from '../support/sweep.js';

const KERNELS = typeof WebAssembly === 'object';

// Both sides of every threshold: insertion, staging loops, the text kernel, minimal runs, batches and blocks.
const SIZES = [0, 1, 2, 3, 19, 20, 21, 24, 25, 35, 36, 63, 64, 65, 255, 257, 1023, 1025, 2047, 2048, 2049];
const LARGE = KERNELS ? [65536, 65537] : [5000];

const pad = (x) => x.toString(36).padStart(5, '0');

/** Each kind maps a pattern's whole numbers to keys, and names the engine that such keys reach. */
const KINDS = {
  integers: [(x) => x - 40, 'radix'],
  doubles: [(x) => (x - 700) * Math.PI, 'radix'],
  'many magnitudes': [(x) => (x % 2 ? -1 : 1) * 2 ** (((x * 37) % 2090) - 1070), 'radix'],
  'narrow clusters': [(x) => (x % 3) * 1e9 + 1 + x * 2 ** -22, 'radix'],
  'zeros, infinities and gaps': [(x) => [0, -0, Infinity, NaN, -Infinity, x, -x][x % 7], 'radix'],
  'numbers and nulls': [(x) => (x % 10 === 3 ? null : x % 20 === 7 ? undefined : x), 'radix'],
  dates: [(x) => new Date(x % 50 === 9 ? NaN : x * 1e7 - 1e9), 'radix'],
  'dates with ties': [(x) => new Date((x >> 1) * 1e7), 'radix'],
  booleans: [(x) => x % 3 === 0, 'radix'],
  '64-bit bigints': [(x) => [-(2n ** 63n), 2n ** 62n, 2n ** 64n - 2n ** 20n][x % 3] + BigInt(x), 'radix'],
  'huge bigints': [(x) => 2n ** 70n * BigInt(x - 9), 'radix'],
  'numbers and bigints': [(x) => (x % 2 ? x + 0.5 : BigInt(x)), 'radix'],
  'bigints that share their leading digits': [(x) => (x % 2 ? 2n ** 200n : -(2n ** 90n)) + BigInt(x), 'radix'],
  'nested tuples': [(x) => [[x % 3, [x % 2, x % 5]], x % 13 ? [pad(x % 7), x] : null], 'radix'],
  words: [pad, 'text radix'],
  URLs: [(x) => `https://example.com/a/long/shared/path/${x % 7}/${x}`, 'text radix'],
  'strings past the window': [(x) => `${x % 2}${'é'.repeat(250 + (x % 11))}${x >> 2}`, 'text radix'],
  'awkward strings': [
    (x) => Array.from(x.toString(7), (d) => '\0a\x7f\u07ff\ud83d\ude00\uffff'[d]).join(''),
    'text radix',
  ],
  'few strings and gaps': [(x) => (x % 9 ? pad(x % 13) : null), 'dictionary'],
  tuples: [(x) => [x % 5, pad(x % 7), x % 11 ? x : NaN], 'radix'],
  'plain tuples with ties': [(x) => [x >> 6, pad((x >> 4) % 4), BigInt((x >> 2) % 4), new Date(x & 2)], 'radix'],
  'strings that turn distinct': [(x, i) => pad(i < 1500 ? x % 5 : x), 'text radix'],
  'ragged tuples': [(x) => (x % 17 ? times(x % 12, (i) => (i === 3 ? [x % 2] : i > 7 ? x % 3 : 1)) : null), 'radix'],
};

describe.each(Object.entries(KINDS))('%s', (kind, [toKey, engine]) => {
  const phase = Object.keys(KINDS).indexOf(kind);
  test.each(sweep(Object.keys(PATTERNS), 5, phase))('%s: the order is the built-in stable one', (pattern) => {
    const random = generator(7);
    const slow = kind.includes('window') || kind.includes('ragged') || (!EXHAUSTIVE && /tuples|dates/.test(kind));
    const large = slow ? [] : LARGE;
    for (const size of [...SIZES, ...(pattern === 'random' ? large : large.slice(-1))]) {
      const keys = PATTERNS[pattern](size, random).map(toKey);
      const options = { reverse: random() < 0.4, missing: random() < 0.3 ? 'first' : 'last' };
      const label = `${size} items, ${JSON.stringify(options)}`;
      const order = referenceOrder(keys, options);
      expectSame(
        sorted(keys, options),
        order.map((i) => keys[i]),
        label,
      );
      const records = keys.map((key) => ({ key }));
      const expected = order.map((i) => records[i]);
      expectSame(sort(records, { ...options, key: 'key' }), expected, label);
    }
  });

  test.runIf(KERNELS)(`reach the ${engine} engine`, () => {
    const keys = PATTERNS.random(5000, generator(1)).map(toKey);
    expect(explainSort(keys).algorithm.split(' + ')).toContain(engine);
  });
});

test.each(Object.keys(PATTERNS))('%s: argsort(xs, {compare}) is the built-in stable order', (pattern) => {
  const random = generator(3);
  for (const size of [...SIZES, 20_000]) {
    const keys = PATTERNS[pattern](size, random).map((x) => (x % 97 === 5 ? null : x >> 1));
    for (const reverse of [false, true]) {
      const options = { compare: (a, b) => a - b, reverse };
      expectSame(argsort(keys, options), referenceOrder(keys, options), `${size} items`);
    }
  }
});

const TYPED = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  BigInt64Array,
  BigUint64Array,
];

test.each(TYPED.map((Type) => [Type.name, Type]))(
  '%s: a view at an offset sorts, and nothing around it moves',
  (name, Type) => {
    const random = generator(11);
    const make = name.startsWith('Big')
      ? () => BigInt(random.below(2 ** 32)) * 2n ** BigInt(random.pick([0, 20, 32])) + BigInt(random.below(9))
      : () => random.pick([NaN, -0, 0, (random() - 0.5) * 2 ** 33, random() * 300, random()]);
    for (const size of [0, 1, 5, 20, 21, 49, 3000, LARGE.at(-1)]) {
      for (const options of [{}, { reverse: true, missing: 'first' }, { key: (x) => -x }]) {
        const whole = Type.from(times(size + 5, make));
        const before = [...whole];
        const view = whole.subarray(3, size + 3);
        const order = referenceOrder(Array.from(view, options.key), options);
        expect(argsort(view, options)).toBeInstanceOf(Uint32Array);
        expectSame(argsort(view, options), order);
        const copy = sorted(view, options);
        expect(copy).toBeInstanceOf(Type);
        expectSame(whole, before);
        expect(sort(view, options)).toBe(view);
        expectSame(
          whole,
          [...before.slice(0, 3), ...order.map((i) => before[i + 3]), ...before.slice(-2)],
          `${size} items`,
        );
        expectSame(copy, view);
      }
    }
  },
);

test('sorted(xs, {compare: totalOrder}) is the same for any shuffle, signed zeros included', () => {
  const random = generator(5);
  for (const copies of [1, 3, 40, 12_000]) {
    const expected = [-Infinity, -1, -0, 0, 5e-324, NaN].flatMap((x) => times(copies, () => x));
    const shuffled = random.shuffled(expected);
    expectSame(sorted(shuffled, { compare: totalOrder }), expected);
    expectSame(sorted(Float64Array.from(shuffled), { compare: totalOrder }), expected);
    expectSame(sorted(shuffled, { compare: totalOrder, key: (x) => x }), expected);
    expectSame(shuffled.toSorted(totalOrder), expected);
  }
});

test('sort(Float64Array) keeps the payloads of NaNs, in input order', () => {
  const bits = BigUint64Array.from(times(100, (i) => (i % 3 ? BigInt(100 - i) : (0xfff8n << 48n) + BigInt(100 - i))));
  const nans = bits.filter((x) => x > 100n);
  sort(new Float64Array(bits.buffer));
  expect(bits.slice(-nans.length)).toEqual(nans);
});

test('every short list over three values is sorted stably, in both directions, by every small engine', () => {
  const ways = [
    (x) => ({ keyValues: x }),
    (x) => ({ keyValues: x.map(String) }),
    (x) => ({ keyValues: x, compare: (a, b) => a - b }),
  ];
  const inPlace = (keys, reverse) => sort([...keys.keys()], { keyValues: keys, reverse }).join();
  const wrong = [];
  for (let length = 0; length <= (EXHAUSTIVE ? 9 : 7); length++) {
    for (let code = 0; code < 3 ** length; code++) {
      const keys = times(length, (i) => Math.floor(code / 3 ** i) % 3);
      for (const reverse of [false, true]) {
        const expected = referenceOrder(keys, { reverse }).join();
        if (ways.some((way) => argsort(keys, { ...way(keys), reverse }).join() !== expected)) wrong.push(keys);
        if (inPlace(keys, reverse) !== expected) wrong.push(keys);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test.each(['codepoint', 'caseless', 'natural', new Intl.Collator('en', { sensitivity: 'base' })])(
  'sorted(strings, {collate: %s}) follows the plain definition',
  (collate) => {
    const random = generator(2);
    const parts = [
      'a',
      'A',
      'é',
      'İ',
      '0',
      '00',
      '7',
      '10',
      '/',
      ':',
      '\0',
      '\ud83d',
      '\ude00',
      '\ue000',
      '\uffff',
      '9'.repeat(130),
    ];
    for (const [size, longest] of [
      [10, 4],
      [300, 5],
      [3000, 2],
      [3000, 6],
    ]) {
      const strings = times(size, () => times(random.below(longest + 1), () => random.pick(parts)).join(''));
      for (const reverse of [false, true])
        expectSame(argsort(strings, { collate, reverse }), referenceOrder(strings, { collate, reverse }));
    }
  },
);

test('strings that share 100,000 characters sort without deep recursion', () => {
  const prefix = 'x'.repeat(100_000);
  const strings = generator(1).shuffled(times(200, (i) => prefix + (i % 50 ? pad(i >> 1) : '')));
  expectSame(argsort(strings), referenceOrder(strings));
});

test('keys with one far outlier at every scale still sort', () => {
  const random = generator(4);
  const keys = random.shuffled(times(70_000, (i) => (i < 60 ? 2 ** (i * 16) : 1 + random.below(2 ** 30) * 2 ** -52)));
  expectSame(sorted(keys), referenceSorted(keys));
});

test.each(['ascending', 'descending', 'three swaps', 'ten random at the end', '1% replaced', 'organ pipe'])(
  '%s: plain keys have their runs merged, in little more than two comparisons each at most',
  (pattern) => {
    const { algorithm, comparisons } = explainSort(PATTERNS[pattern](5000, generator(1)).map(pad));
    expect(algorithm).toBe('run merge');
    expect(comparisons).toBeLessThan(10_100);
  },
);

test('one key that is not plain, anywhere in a sorted list, is placed or refused as by any other engine', () => {
  for (const size of [2, 7, 30]) {
    for (let at = 0; at < size; at++) {
      const tuples = times(size, (i) => [i, 0]);
      for (const odd of [null, [at, NaN], [at], [at, [0]], [at, null]]) {
        const keys = tuples.with(at, odd);
        expectSame(sort([...keys], { missing: 'first' }), referenceSorted(keys, { missing: 'first' }));
      }
      expect(() => sort(tuples.with(at, [at, NaN]), { missing: 'throw' })).toThrow(`at index ${at}`);
      expect(() => sort(times(size, pad).with(at, 1n))).toThrow(/Cannot order/);
    }
  }
});

test.each([undefined, 'caseless'])('a column of few strings orders the ties before it (collate: %s)', (collate) => {
  const random = generator(8);
  for (const groups of [1, 3, 500, 1e6]) {
    const rows = times(3000, () => [
      random.below(groups),
      random.pick(['', 'a', 'A', 'ab', 'aB', null, pad(random.below(99))]),
      random(),
    ]);
    for (const reverse of [false, true]) {
      const options = { collate, reverse };
      expectSame(argsort(rows, { ...options, by: [0, 1, 2] }), referenceOrder(rows, options));
    }
  }
});

test('a key of another type after many equal strings is refused by name', () => {
  const rows = times(500, (i) => ({ key: i < 499 ? 'same' : 7 }));
  expect(() => sort(rows, { key: 'key' })).toThrow(/"same".* 7/);
});

test.runIf(KERNELS)('many large ranges of ties, which start out falling, are ordered by the next column', () => {
  const random = generator(9);
  const rows = times(270_000, (i) => [i % 7, i < 100 ? 1000 - i : random.below(1000)]);
  expectSame(argsort(rows, { by: [0, 1] }), referenceOrder(rows));
});

test.runIf(KERNELS)('more keys than the kernel keeps a second copy of are sorted, with and without indices', () => {
  const random = generator(5);
  const keys = Float64Array.from({ length: MAX_STAGED_LENGTH + 3 }, () => random.below(1e6) / 8);
  const expected = keys.toSorted();
  expect(sorted(keys).every((x, i) => x === expected[i])).toBe(true);
  const order = argsort(keys);
  const inPlace = (item, i) => keys[item] === expected[i] && (expected[i - 1] !== expected[i] || order[i - 1] < item);
  expect(order.every(inPlace)).toBe(true);
});

test('runs of every length and direction are merged stably in place', () => {
  const random = generator(6);
  for (let round = 0; round < 400; round++) {
    const run = () => {
      const values = times(1 + random.below(2 ** random.below(8)), () => random.below(40)).sort((a, b) => a - b);
      return random() < 0.3 ? [...new Set(values)].reverse() : values;
    };
    const keys = times(1 + random.below(8), run)
      .flat()
      .map((x) => [x >> 2, x & 3]);
    const sign = round % 2 ? 1 : -1;
    const expected = keys.toSorted((a, b) => sign * (a[0] - b[0] || a[1] - b[1]));
    expect(sort(keys, { reverse: sign < 0 }).every((key, i) => key === expected[i])).toBe(true);
  }
});
