// The collections that users bring, for sorting and statistics alike.
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { outcome } from '../support/same.js';
import { ALL } from '../support/statistics.js';

const { argsort, largest, max, mean, permute, reverse, reversed, sort, sorted, sortTogether, sum } = ordstat;

/** Every function that takes an iterable, as a function of one. */
const READERS = {
  ...ALL,
  ...Object.fromEntries(
    'argsort rank isSorted keyType sortedGroups withoutMissing counts mode'
      .split(' ')
      .map((name) => [name, ordstat[name]]),
  ),
  sorted: (data) => [...sorted(data)],
  largest: (data) => [...largest(data, 3)],
  'largest by key': (data) => [...largest(data, 3, { key: (x) => -x })],
  'mean by key': (data) => mean(data, { key: (x) => x }),
  weights: (data) => mean([...data], { weights: data }),
  keyValues: (data) => argsort([...data], { keyValues: data }),
  correlation: (data) => ordstat.correlation(data, data),
  kde: (data) => ordstat.kde(data, 1)(3),
  Moments: (data) => new ordstat.Moments().addAll(data).toJSON(),
};

function expectReadAs(data, items) {
  const listed = (result) => (ArrayBuffer.isView(result) ? [...result] : result);
  for (const [name, read] of Object.entries(READERS)) {
    expect(listed(outcome(() => read(data))), name).toEqual(outcome(() => read(items)));
  }
}

const numbers = (count) => generator(count).shuffled(times(count, (i) => i + 1));

const SUBCLASSES = {
  'one argument': (Base) =>
    class extends Base {
      // biome-ignore lint/complexity/noUselessConstructor: it drops the offset and the length
      constructor(values) {
        super(values);
      }
    },
  'spread values': (Base) =>
    class extends Base {
      constructor(values) {
        super([...values]);
      }
    },
  'methods of its own': (Base) =>
    class extends Base {
      get length() {
        return 1;
      }
      subarray() {
        throw new Error('subarray');
      }
      set() {
        throw new Error('set');
      }
    },
};

describe.each(Object.entries(SUBCLASSES))('a subclass of a typed array with %s', (_name, extend) => {
  test.each([Float64Array, Int32Array].flatMap((Base) => [5, 100, 3000].map((count) => [Base.name, count, Base])))(
    'is read and changed as a %s of %i',
    (_base, count, Base) => {
      const items = numbers(count);
      const inOrder = times(count, (i) => i + 1);
      const make = () => new (extend(Base))(items);
      expectReadAs(make(), items);
      expect([...sort(make())]).toEqual(inOrder);
      expect([...sort(make(), { key: (x) => -x })]).toEqual(inOrder.toReversed());
      expect([...reverse(make(), { start: 1 })]).toEqual([items[0], ...items.slice(1).reverse()]);
      expect([...reversed(make())]).toEqual(items.toReversed());
      expect([...permute(make(), argsort(items))]).toEqual(inOrder);
      expect(sortTogether([make(), make()]).map((list) => [...list])).toEqual([inOrder, inOrder]);
    },
  );

  test('of bigints loses none', () => {
    const data = new (extend(BigInt64Array))(numbers(3000).map(BigInt));
    expect(sum(data)).toBe(4501500n);
    expect([...sort(data, { start: 0, end: 3000 })]).toEqual(times(3000, (i) => BigInt(i + 1)));
  });
});

test('sorted gives the class of a subclass that can make one', () => {
  class Samples extends Float32Array {}
  expect(sorted(Samples.of(2, 1))).toStrictEqual(Samples.of(1, 2));
  expect(largest(Buffer.from([1, 3, 2]), 2)).toStrictEqual(Buffer.from([3, 2]));
});

test.each([5, 600, 5000])('an array of %i with an iterator of its own is read through that', (count) => {
  class Sparse extends Array {
    *[Symbol.iterator]() {
      for (let i = 0; i < this.length; i++) if (this[i] !== 0) yield this[i];
    }
  }
  const items = numbers(count);
  const padded = items.flatMap((x) => [x, 0]);
  expectReadAs(Sparse.from(padded), items);
  expectReadAs(Object.assign(padded, { [Symbol.iterator]: () => items.values() }), items);
});

test.each(['items', 'Float64Array.from(items)', 'Int16Array.from(items)', 'new Set(items)'])(
  '%s from another realm is read as usual',
  (code) => {
    const items = numbers(300);
    expectReadAs(runInNewContext(`const items = ${JSON.stringify(items)}; ${code}`), items);
  },
);

test('a plain object or a Map is refused with the way out', () => {
  for (const call of [sum, sorted, sort, max, ordstat.isSorted]) {
    expect(() => call({ tea: { qty: 5 } }, { key: 'qty' })).toThrow(/Object\.values/);
  }
  expect(() => mean(runInNewContext('new Map([[1, 2]])'))).toThrow('map.keys()');
});

test('no value is invented while another thread writes to shared memory', async () => {
  const data = new Float64Array(new SharedArrayBuffer(8 * 70_000));
  const allowed = [-Math.PI, Math.E, 1e300];
  const writer = new Worker(
    `const { workerData: [data, allowed], parentPort } = require('node:worker_threads');
    parentPort.postMessage('');
    for (let i = 0; ; i = (i + 7919) % 2100000) data[i % data.length] = allowed[(i >> 3) % 3];`,
    { eval: true, workerData: [data.fill(Math.E), allowed] },
  );
  try {
    await new Promise((started) => writer.once('message', started));
    for (let round = 0; round < 5; round++) {
      const picked = [max(data), ordstat.medianLow(data), ...largest(data, 2)];
      for (const result of [sorted(data), picked, sort(data), sort(data, { key: (x) => -x })]) {
        expect(result.every((x) => allowed.includes(x))).toBe(true);
      }
      expect(new Set(argsort(data)).size).toBe(data.length);
    }
  } finally {
    await writer.terminate();
  }
});

describe('an Arrow vector', () => {
  test.each(['Float64', 'Float32', 'Float16', 'Int16', 'Uint32'])('of %s gives what its iterator gives', (type) => {
    const chunk = (items) => arrow.vectorFromArray(items, new arrow[type]());
    for (const gaps of [false, true]) {
      const items = numbers(2500).map((x) => (gaps && x % 7 === 0 ? null : x));
      const vector = chunk(items.slice(0, 100))
        .concat(chunk([]), chunk(items.slice(100)))
        .slice(3, 2490);
      expectReadAs(vector, [...vector]);
    }
  });

  function decimals(values, scale) {
    const words = new BigInt64Array(values.flatMap((x) => [x, x < 0n ? -1n : x >> 64n]));
    const type = new arrow.Decimal(scale, 38, 128);
    return arrow.makeVector(arrow.makeData({ type, length: values.length, data: new Uint32Array(words.buffer) }));
  }

  test('of wide integers holds whole numbers', () => {
    const vector = decimals([80n, -5n, 4294967296n, 7n, 2n ** 70n, 7n], 0);
    expect(sorted(vector).map(String)).toEqual(['-5', '7', '7', '80', '4294967296', String(2n ** 70n)]);
    expect(sum(vector)).toBe(2n ** 70n + 4294967385n);
    expect(sum([...new arrow.Table({ total: vector })], { key: 'total' })).toBe(sum(vector));
    expect([max(vector), ordstat.mode(vector), ordstat.medianLow(vector)].map(String)).toEqual([
      String(2n ** 70n),
      '7',
      '7',
    ]);
    expect(mean([1, 4], { weights: decimals([2n, 1n], 0) })).toBe(2);
    expect(ordstat.correlation(vector, vector)).toBe(1);
  });

  test('of decimals with a scale sorts, but has no statistics', () => {
    const vector = decimals([250n, -100n], 2);
    expect(argsort(vector)).toEqual([1, 0]);
    for (const call of [sum, max, (weights) => mean([1, 2], { weights })]) {
      expect(() => call(vector)).toThrow('Arrow Decimal of scale 2');
    }
  });

  describe('with a scale, in a table or a dictionary', () => {
    const price = decimals([1999n, 501n, -250n, 501n], 2);
    const amounts = [19.99, 5.01, -2.5, 5.01];
    const n = arrow.makeVector(Int32Array.of(1, 2, 4, 8));
    const share = decimals([50n, 25n, 100n, 25n], 2);
    const type = new arrow.Dictionary(price.type, new arrow.Int32());
    const dictionary = arrow.makeVector(
      arrow.makeData({ type, length: 4, data: Int32Array.of(0, 1, 2, 1), dictionary: price }),
    );
    const order = new arrow.Table({ price }).batches[0].data;
    const table = new arrow.Table({
      price,
      'net price': price,
      coded: dictionary,
      order: arrow.makeVector(order),
      n,
      share,
    });
    const AFFECTED = 'sum mean median variance quantiles describe histogram summarize medianAbsoluteDeviation';

    test.each(AFFECTED.split(' '))('%s refuses them, and shows a key that works', (name) => {
      const keyed = ['price', 'net price', 'coded', 'order.price'].flatMap((key) => [
        [table, key],
        [table.toArray(), key],
      ]);
      for (const [data, key] of [[price], [dictionary], ...keyed]) {
        const { message } = expectThrown(() => ordstat[name](data, { key }));
        expect(message).toContain('Arrow Decimal of scale 2');
        const shown = new Function(`return ${message.slice(message.indexOf('(x)'))}`)();
        expect(ordstat[name](data, { key: shown })).toEqual(ordstat[name](amounts));
      }
    });

    test('pairs and totals of weights refuse them', () => {
      const calls = [
        () => ordstat.covariance(table, { x: 'n', y: 'price' }),
        () => ordstat.linearRegression(table, { x: 'price', y: 'n' }),
        () => ordstat.covariance(n, dictionary),
        ...['sum', 'variance', 'quantiles', 'counts', 'histogram', 'summarize', 'skewness'].map(
          (name) => () => ordstat[name](table, { key: 'n', weights: 'share' }),
        ),
      ];
      for (const call of calls) expect(call).toThrow('Arrow Decimal of scale 2');
    });

    test('a result that no scale changes is given', () => {
      expect([ordstat.argmin(price), ordstat.argmax(dictionary), max(table, { key: 'price' }).n]).toEqual([2, 0, 1]);
      expect(ordstat.correlation(table, { x: 'n', y: 'price' })).toBe(ordstat.correlation(n, [1999, 501, -250, 501]));
      expect(ordstat.skewness(table, { key: 'price' })).toBe(ordstat.skewness([1999, 501, -250, 501]));
      expect(ordstat.summarize(table, { key: 'price', stats: ['distinct'] })[0].distinct).toBe(3);
      for (const name of ['mean', 'median', 'pvariance'])
        expect(ordstat[name](table, { key: 'n', weights: 'share' })).toBe(ordstat[name](n, { weights: [2, 1, 4, 1] }));
    });
  });
});

function expectThrown(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(TypeError);
    return error;
  }
  return expect.unreachable();
}
