import { clip, show } from '../../input/show.js';
import { type Definition, percentileDefinition, STATISTICS } from './table.js';

type StatisticTable = typeof STATISTICS;

/** The names of the entries that have these fields. */
export type NamesWith<Fields> = {
  [Name in keyof StatisticTable]: StatisticTable[Name] extends Fields ? Name : never;
}[keyof StatisticTable];

/** The statistics that are given where none is named. */
export const DEFAULT_NAMES = ['count', 'missing', 'min', 'q1', 'median', 'q3', 'max', 'mean', 'stdev'] as const;

/** The name of a statistic that `describe` gives, of a related statistic, or of a percentile such as `'p99.5'`. */
export type StatisticName =
  (typeof DEFAULT_NAMES)[number] | 'sum' | 'variance' | 'pvariance' | 'pstdev' | 'mode' | 'distinct' | `p${number}`;

/** The name of a statistic of pairs. */
export type PairStatistic = NamesWith<{ state: 'pairTotals' }>;

/** The name of any statistic of one column. */
export type SeriesStatistic = Exclude<keyof StatisticTable, PairStatistic> | `p${number}`;

/** An entry of the table, with the name by which it was asked for. */
export type Statistic = Definition & { readonly name: string };

export function statisticNames(): string[] {
  return Object.keys(STATISTICS);
}

/** The statistic of a name, or why there is none. `shown` is the name as a message should show it. */
export function statisticNamed(name: string, shown: string): Statistic | string {
  if (Object.hasOwn(STATISTICS, name)) return { ...STATISTICS[name as keyof StatisticTable], name };
  if (/^p0*(100(\.0+)?|\d?\d(\.\d+)?)$/.test(name)) return { ...percentileDefinition(name.slice(1)), name };
  if (/^p\d+(\.\d+)?$/.test(name)) return `the percentile ${shown} is not between p0 and p100`;
  return `unknown statistic ${shown}; choose from ${statisticNames().join(', ')}, or a percentile such as p99.5`;
}

export function readStatistic(caller: string, name: unknown): Statistic {
  if (typeof name !== 'string') throw new TypeError(`${caller} takes the name of a statistic, but found ${show(name)}`);
  const statistic = statisticNamed(name, JSON.stringify(clip(name)));
  if (typeof statistic === 'string') throw new RangeError(`${caller}: ${statistic}`);
  return statistic;
}
