import { DEFAULT_NAMES, type Statistic, statisticNamed } from '../../aggregate/statistics/names.js';
import { needsState, takesWeights } from '../../aggregate/statistics/rules.js';
import type { CellOptions } from '../detect/options.js';
import { CommandError, type Place, quote } from '../messages.js';

/** The flags that say what is summarised. */
export interface SummaryOptions extends CellOptions {
  readonly columns?: readonly string[];
  readonly group?: readonly string[];
  readonly stats?: readonly string[];
  readonly weights?: string;
  readonly against?: string;
}

/** What is to be kept of each column. */
export interface Request {
  readonly statistics: readonly Statistic[];
  /** Whether `-s` named the statistics. */
  readonly named: boolean;
  readonly histogram: boolean;
  readonly weighted: boolean;
  readonly na: readonly string[];
}

/** The default statistics for columns of text. */
export const DEFAULT_TEXT_NAMES: readonly string[] = ['count', 'missing', 'distinct', 'mode', 'min', 'max'];

export function parseStatistic(text: string): Statistic {
  const statistic = statisticNamed(text.trim().toLowerCase(), quote(text));
  if (typeof statistic === 'string') throw new CommandError(statistic);
  return statistic;
}

/** `place` is for errors, when the options come from a partial state. */
export function requestOf(
  { stats, weights, against, na = [] }: SummaryOptions,
  histogram: boolean,
  place?: Place,
): Request {
  const statistics = [
    ...new Map((stats ?? DEFAULT_NAMES).map(parseStatistic).map((each) => [each.name, each])).values(),
  ];
  for (const statistic of statistics) {
    if (statistic.state === 'pairTotals' && against === undefined)
      throw new CommandError(`${statistic.name} needs pairs; name the column of x with --against`, place);
    if (weights !== undefined && !takesWeights(statistic))
      throw new CommandError(`${statistic.name} takes no --weights`, place);
  }
  return { statistics, named: stats !== undefined, histogram, weighted: weights !== undefined, na };
}

/** Whether every number is kept, in memory that grows with the input. `mode` and `distinct` use them too. */
export function keepsValues({ statistics }: Request): boolean {
  return needsState(statistics, 'values') || needsState(statistics, 'counts');
}

/** Whether the statistics only count records. */
export function onlyCounts({ statistics }: Request): boolean {
  return statistics.every(({ state }) => state === 'count');
}
