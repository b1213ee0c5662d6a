import { expect, test } from 'vitest';
import { isSorted, largest, mean, sorted, summarize } from '../../src/index.js';
import { Copies, itself } from '../../src/input/copies.js';
import { BOXED, STORAGES, UNBOXED } from '../../src/input/storage.js';
import { generator, times } from '../support/random.js';

test('keys that come after the copies have run out share one, and earlier keys keep their own', () => {
  const copies = new Copies(times(STORAGES + 6, (i) => ({ i })));
  const copyFor = (key, storage = BOXED) => copies.for(key, storage, 5000).i;
  const [first, second, third, fourth] = ['a', 'b', 'c', 'd'].map((key) => copyFor(key));
  expect(new Set([first, second, third, copyFor(itself)]).size).toBe(4);
  expect(fourth).toBe(third);
  expect(copyFor('c', UNBOXED)).not.toBe(third);
  expect([copyFor('a'), copyFor('b')]).toEqual([first, second]);
});

test('results stay right with more keys than there are copies, or names that are remembered', () => {
  const random = generator(1);
  for (let k = 0; k < 1100; k++) {
    const key = `key${k}`;
    // A list of this length earns its key a copy at once.
    const xs = times(k < 70 || k > 1095 ? 2100 : 40, () => random.below(1e6));
    const rows = xs.map((x) => ({ [key]: x }));
    const inOrder = rows.toSorted((a, b) => a[key] - b[key]);
    const total = xs.reduce((a, b) => a + b);
    expect(mean(rows, { key })).toBe(total / xs.length);
    expect(sorted(rows, { key }).every((row, i) => row === inOrder[i])).toBe(true);
    expect([isSorted(inOrder, { key }), isSorted(rows, { key })]).toEqual([true, false]);
    expect(largest(rows, 1, { key })).toEqual([inOrder.at(-1)]);
    expect(summarize(rows, { stats: { total: ['sum', key] } })).toMatchObject([{ total }]);
  }
});
