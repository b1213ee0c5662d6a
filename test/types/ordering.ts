import {
  argsort,
  comparator,
  isSorted,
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
  totalOrder,
  withoutMissing,
} from 'ordstat';
import { typeOf } from './expect-type.js';

interface Row {
  name: string;
  score: number | null;
  day: Date;
}
declare const rows: Row[];
declare const fixed: readonly Row[];
declare const doubles: Float64Array<ArrayBuffer>;

// Results
typeOf(sort(rows, { key: 'name' })).is<Row[]>();
typeOf(sort(doubles, { compare: totalOrder })).is<Float64Array<ArrayBuffer>>();
typeOf(sorted(doubles)).is<Float64Array<ArrayBuffer>>();
typeOf(sorted('text')).is<string[]>();
typeOf(sorted(new Map([['a', 1]]), { key: 1 })).is<[string, number][]>();
typeOf(argsort(doubles)).is<Uint32Array>();
typeOf(argsort(rows, { keyValues: doubles })).is<number[]>();
typeOf(smallest(doubles, 3)).is<Float64Array<ArrayBuffer>>();
typeOf(largest(new Set(rows), 3, { key: 'score' })).is<Row[]>();
typeOf(rank(rows, { key: 'day', ties: 'dense' })).is<number[]>();
typeOf(sortTogether([doubles, rows])).is<[Float64Array<ArrayBuffer>, Row[]]>();
typeOf(sortedGroups(rows, { key: 'name' })).is<[string, Row[]][]>();
typeOf(sortedGroups(rows, { by: ['name', { key: 'day', reverse: true }] })).is<[string, [Date, Row[]][]][]>();
typeOf(withoutMissing([1, null, undefined])).is<number[]>();
[[2, 1]].map(sorted);
rows.sort(comparator({ key: 'name' }));

// Property names are checked.
sorted(rows, { by: ['name', (row) => row.day, { key: 'score', reverse: true, missing: 'first' }] });
// @ts-expect-error
sorted(rows, { key: 'nmae' });
// @ts-expect-error
sorted(rows, { by: ['name', 'nmae'] });
// @ts-expect-error
sorted(rows, { by: [{ key: 'nmae' }] });
// @ts-expect-error
sorted(rows, { keys: ['name'] });
// @ts-expect-error
argsort(rows, { start: 1 });

// compare sees the type of the keys that are present.
sorted(rows, { compare: (a) => Number(typeOf(a).is<Row>()) });
sorted(rows, { key: 'score', compare: (a) => Number(typeOf(a).is<number>()) });
sorted(rows, { key: (row) => row.day, compare: (a) => Number(typeOf(a).is<Date>()) });
sorted(rows, { keyValues: ['a'] as string[], compare: (a) => Number(typeOf(a).is<string>()) });
sorted(rows, { by: [{ key: 'name', compare: (a, b) => a.localeCompare(b) }] });
// @ts-expect-error
sorted([1, 2], { compare: (a, b) => a > b });

// Readonly arrays are accepted where nothing is changed.
typeOf(sorted(fixed, { key: 'name' })).is<Row[]>();
typeOf(reversed(fixed)).is<Iterable<Row>>();
typeOf(isSorted(fixed, { key: 'day' })).is<boolean>();
// @ts-expect-error
sort(fixed, { key: 'name' });
// @ts-expect-error
reverse(fixed);
// @ts-expect-error
permute(fixed, [0]);
// @ts-expect-error
sortTogether([doubles, fixed]);
