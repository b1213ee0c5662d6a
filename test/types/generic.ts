// Code that is generic in its rows, names the option types, or exports results under `declaration`.
import * as ordstat from 'ordstat';
import {
  argsort,
  cumulativeSum,
  describe,
  extent,
  histogram,
  Moments,
  mean,
  percentile,
  rolling,
  sorted,
  sum,
  summarize,
} from 'ordstat';
import { typeOf } from './expect-type.js';

export const generic = <T extends { v: number }>(rows: T[], key: keyof T) => [
  sorted(rows, { key }),
  mean(rows, { key: 'v' }),
];
export const more = <T extends { v: number | null; name: string }>(rows: T[], key: keyof T) => [
  sorted(rows, { key: 'v' }),
  sorted(rows, { by: [key, 'v', { key: (row) => row[key], reverse: true }] }),
  typeOf(sum(rows, { key: 'v', missing: 'omit' })).is<number>(),
  percentile(rows, 90, { key: 'v' }),
  describe(rows, { key: 'v' }),
  rolling(rows, 3, 'mean', { key: 'v' }),
  histogram(rows, { key: 'v' }),
  summarize(rows, { by: [key], key: 'v' }).length,
];
export const f = (xs: number[]) => [describe(xs), new Moments().toJSON()];
export const results = (xs: number[]) => ({
  report: ordstat.explainSort(xs),
  type: ordstat.keyType(xs),
  line: ordstat.linearRegression(xs, xs),
  bins: histogram(xs),
  rows: summarize(xs),
  groups: ordstat.sortedGroups(xs, { by: [Math.abs] }),
  merged: ordstat.mergeSorted([xs]),
});

interface Row {
  name: string;
  ms: number | null;
  day: Date;
  meta?: { size: { bytes: number }; tag: string; laps: number[] };
}
declare const rows: Row[];

const sortOptions: ordstat.SortOptions<Row>[] = [
  { key: 'name', reverse: true, start: 1 },
  { key: 'name', compare: (a: string, b: string) => a.localeCompare(b) },
  { compare: (a: Row, b: Row) => +a.day - +b.day },
  { key: (row) => row.day },
  { by: ['name', { key: 'meta.tag', collate: 'natural' }] },
  // @ts-expect-error
  { key: 'nmae' },
];
typeOf(sorted(rows, sortOptions[0])).is<Row[]>();
declare const options: {
  order: ordstat.OrderOptions<Row>;
  rank: ordstat.RankOptions<Row>;
  bisect: ordstat.BisectOptions<Row>;
  comparator: ordstat.ComparatorOptions<Row>;
  pick: ordstat.PickOptions<Row>;
  mode: ordstat.ModeOptions<Row>;
  statistic: ordstat.StatisticOptions<Row>;
  bare: ordstat.StatisticOptions;
  spread: ordstat.SpreadOptions<Row>;
  shape: ordstat.ShapeOptions<Row>;
  quantile: ordstat.QuantileOptions<Row>;
  quantiles: ordstat.QuantilesOptions<Row>;
  histogram: ordstat.HistogramOptions<Row>;
  rolling: ordstat.RollingOptions<Row>;
  cumulative: ordstat.CumulativeOptions<Row>;
  summarize: ordstat.SummarizeOptions<Row>;
};
argsort(rows, options.order);
ordstat.rank(rows, options.rank);
ordstat.bisectLeft(rows, 1, options.bisect);
rows.sort(ordstat.comparator(options.comparator));
typeOf(ordstat.max(rows, options.pick)).is<Row>();
ordstat.mode(rows, options.mode);
typeOf(mean(rows, options.statistic)).is<number>();
typeOf(mean([1], options.bare)).is<number>();
typeOf(ordstat.stdev(rows, options.spread)).is<number>();
ordstat.skewness(rows, options.shape);
typeOf(ordstat.quantile(rows, 0.5, options.quantile)).is<number>();
ordstat.quantiles(rows, options.quantiles);
histogram(rows, options.histogram);
rolling(rows, 2, 'p99.5', options.rolling);
cumulativeSum(rows, options.cumulative);
summarize(rows, options.summarize);

// Dotted names
typeOf(sum(rows, { key: 'meta.size.bytes', weights: 'meta.laps.0' })).is<number>();
typeOf(ordstat.mode(rows, { key: 'meta.tag' })).is<string | undefined>();
sorted(rows, { key: 'meta.tag', compare: (a) => Number(typeOf(a).is<string>()) });
sorted(rows, { by: ['name.length', 'meta.size.bytes'] });
// @ts-expect-error
sorted(rows, { key: 'meta.tga' });
// @ts-expect-error
sorted(rows, { by: ['meta.size.bits'] });
// @ts-expect-error
sum(rows, { key: 'meta.tag' });

// The results of the functions over groups and windows
const [summary] = summarize(rows, { by: ['name', (row) => row.day], key: 'ms', stats: ['mean', 'p95'] });
typeOf(summary.group).is<[string, Date]>();
typeOf(summary.p95).is<number>();
typeOf(summarize([1])[0].q1).is<number>();
// @ts-expect-error
summary.stdev;
// @ts-expect-error
rolling([1], 2, 'average');
typeOf(cumulativeSum([1, null])).is<number[]>();
typeOf(rolling(new Int32Array(2), 2, 'max')).is<Float64Array<ArrayBuffer>>();
typeOf(extent(rows, { key: 'ms' })).is<[number, number]>();
typeOf(ordstat.insort([1], 2)).is<number[]>();
typeOf([...ordstat.mergeSorted([rows, new Set(rows)], { key: 'day' })]).is<Row[]>();
ordstat.bisectRight(new Float64Array(2), 1);

// A sortable table
export const table = <T>(rows: T[], key: keyof T, reverse: boolean) => [
  typeOf(sorted(rows, { by: [{ key, reverse }] })).is<T[]>(),
  argsort(rows, { by: [{ key, reverse, missing: 'first', collate: 'natural' }, key] }),
  ordstat.sort(rows, { by: [{ key }] }),
  ordstat.smallest(rows, 3, { by: [{ key, reverse }] }),
  rows.sort(ordstat.comparator<T>({ by: [{ key, reverse }] })),
  // The type of these groups' keys stays open while `T` is, so a declaration could not name it.
  ordstat.sortedGroups(rows, { by: [{ key, reverse }] }).length,
];
export const tableOfColumns = <T extends object, K extends keyof T>(rows: T[], by: { key: K; reverse: boolean }[]) =>
  sorted(rows, { by });

// As many quantiles as shares
typeOf(percentile([1, 2], [50, 95])).is<[number, number]>();
typeOf(ordstat.quantile(rows, [0.5, 0.9, 0.99] as const, { key: 'ms' })).is<[number, number, number]>();
typeOf(percentile([1, 2], [50, 95] as number[])).is<number[]>();
typeOf(percentile([1, 2], [50, 95] as readonly number[])).is<number[]>();
typeOf(percentile([1, 2], new Set([50]))).is<number[]>();
export const stillAList: number[] = percentile([1, 2], [50, 95]);
