import dayjs from 'dayjs';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { argsort, counts, medianLow, sorted, sortedGroups } from '../../src/index.js';
import { times } from '../support/random.js';

test.each([0, 100])('a library date lets dates and numbers sort together in any order, among %i more keys', (more) => {
  const keys = [new Date(4), dayjs(5), 7];
  const later = times(more, (i) => (i % 2 ? 200 - i : new Date(200 - i)));
  const inOrder = [...keys, ...later.toReversed()];
  for (const order of ['012', '021', '102', '120', '201', '210']) {
    const given = [...later, ...[...order].map((i) => keys[i])];
    expect(argsort(given).map((i) => given[i])).toEqual(inOrder);
    expect(sorted(given, { key: (key) => [1, key], reverse: true })).toEqual(inOrder.toReversed());
    expect(medianLow(given)).toBe(inOrder[1 + more / 2]);
  }
  expect(() => sorted([7, new Date(4)])).toThrow(TypeError);
});

test.each([
  ['Duration', ['PT60M', 'PT1H', 'PT3600S', 'P1D', 'PT24H', '-PT1H', 'PT0S', 'P0D', 'PT0.001S']],
  ['ZonedDateTime', ['2024-01-01T01:00[Europe/Paris]', '2024-01-01T00:00[UTC]', '2024-01-01T01:00[UTC]']],
  ['PlainDate', ['2024-01-01', '2024-01-01[u-ca=gregory]', '2024-01-02']],
  ['PlainDateTime', ['2024-01-01T00:00', '2024-01-01T00:00[u-ca=gregory]', '2024-01-01T00:00:00.000000001']],
  ['PlainYearMonth', ['2024-01', '2024-01-01[u-ca=gregory]', '2024-02']],
  ['PlainTime', ['10:00', '10:00:00.000', '10:01']],
])('counts ties values of Temporal.%s as sortedGroups does', (type, texts) => {
  const values = texts.map((text) => Temporal[type].from(text));
  const groups = sortedGroups(values).map(([key, items]) => [values.indexOf(key), items.length]);
  expect(groups.length).toBeLessThan(values.length);
  expect([...counts(values)].map(([key, n]) => [values.indexOf(key), n]).sort()).toEqual(groups.sort());
});

test('counts keeps apart the Temporal values that cannot be compared', () => {
  const durations = ['P1M', 'P30D', 'P1M', 'P1W', 'P7D', 'P1MT60M', 'P1MT1H'].map((text) =>
    Temporal.Duration.from(text),
  );
  const days = ['01-02', '01-02', '01-03'].map((text) => Temporal.PlainMonthDay.from(text));
  expect([...counts([...durations, ...days]).values()]).toEqual([2, 2, 1, 1, 1, 1, 1, 1]);
});
