import { expect, test } from 'vitest';
import { argsort, comparator, isSorted, mean, rank, smallest, sort, sorted } from '../../src/index.js';

const compare = (a, b) => a - b;

test.each([
  [{ keys: ['a'] }, TypeError, /no option "keys"; did you mean "by"/],
  [{ stop: 1 }, TypeError, /did you mean "end"/],
  [{ revrese: true }, TypeError, /did you mean "reverse"/],
  [{ descending: true }, TypeError, /did you mean "reverse"/],
  [{ zzz: 1 }, TypeError, /it takes key, /],
  [compare, TypeError, /\{compare: …\}/],
  [(x) => x, TypeError, /\{key: …\}/],
  [null, TypeError, /options object, but found null/],
  [new Intl.Collator(), TypeError, /class Collator/],
  [{ reverse: 1 }, TypeError, /reverse must be true or false/],
  [{ missing: 'omit' }, RangeError, /'last', 'first', 'throw', but found the string "omit"/],
  [{ missing: true }, TypeError, /missing/],
  [{ collate: 'fr' }, RangeError, /collate/],
  [{ collate: {} }, TypeError, /Intl.Collator/],
  [{ key: ['a'] }, TypeError, /"by"/],
  [{ key: -1 }, RangeError, /index/],
  [{ by: 'a' }, TypeError, /array of columns/],
  [{ by: [null] }, TypeError, /by\[0\]/],
  [{ by: [{ key: 'a', desc: true }] }, TypeError, /did you mean "reverse"/],
  [{ key: 'a', by: ['a'] }, TypeError, /exclude/],
  [{ key: 'a', keyValues: [1, 2] }, TypeError, /exclude/],
  [{ by: ['a'], keyValues: [1, 2] }, TypeError, /exclude/],
  [{ compare, by: ['a'] }, TypeError, /exclude/],
  [{ compare, collate: 'natural' }, TypeError, /exclude/],
  [{ keyValues: [1] }, RangeError, /1 for 2 items/],
  [{ start: '1' }, TypeError, /start/],
  [{ end: NaN }, RangeError, /end/],
])('sort and sorted refuse %o', (options, Fault, message) => {
  for (const call of [sort, sorted]) {
    expect(() => call([2, 1], options)).toThrow(Fault);
    expect(() => call([2, 1], options)).toThrow(message);
  }
});

test('a number in place of the options is ignored, and an undefined option is absent', () => {
  expect(
    [
      [2, 1],
      [4, 3],
    ].map(sorted),
  ).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(
    [
      [2, 1],
      [4, 3],
    ].map(mean),
  ).toEqual([1.5, 3.5]);
  expect(sorted([2, 1], { key: undefined, by: undefined, nonsense: undefined })).toEqual([1, 2]);
});

test('each function refuses the options and arguments that it cannot honour', () => {
  expect(() => argsort([1], { start: 1 })).toThrow(TypeError);
  expect(() => comparator({ keyValues: [] })).toThrow(TypeError);
  expect(() => rank([1], { ties: 'first' })).toThrow(RangeError);
  expect(() => sort(new Set([1]))).toThrow(/array or a typed array, but found an object of class Set/);
  expect(() => sorted(5)).toThrow(/iterable, but found the number 5/);
  for (const k of [-1, 1.5, NaN]) expect(() => smallest([1], k)).toThrow(RangeError);
  expect(() => smallest([1])).toThrow(TypeError);
  for (const keyValues of [[1], [1, 2, 3]]) expect(() => isSorted([1, 2], { keyValues })).toThrow(RangeError);
});

test("users' text in a message is escaped and cut short", () => {
  expect(() => sorted([1, `\x1b[2J${'x'.repeat(500)}`])).toThrow(/the string "\\u001b\[2Jx{36}…"/);
});
