import type { Statistic } from '../../aggregate/statistics/names.js';
import { ByteStrings } from '../cells/byte-strings.js';
import { NESTED } from '../decisions/record.js';
import { groupsInOrder } from '../group/label-order.js';
import { CommandError } from '../messages.js';
import { checkWeights } from '../stats/operands.js';
import { DEFAULT_TEXT_NAMES, onlyCounts, parseStatistic } from '../stats/request.js';
import type { StatsSummary } from '../stats/summary.js';
import { TextColumn } from '../stats/text-column.js';
import { weightValue } from './digits.js';
import { NumberResults, type ReportContext } from './number-results.js';
import { prefetcherOf } from './prefetch.js';
import type { Label, PrintedResult } from './text-buffer.js';
import { textResults } from './text-results.js';

/** A column that is summarised, which has a row for each group. */
export interface ReportColumn {
  readonly name: Label;
  readonly results: readonly PrintedResult[];
  histogram(group: number): string;
}

/** The rows of a summary: for each group in order, one for each column. They are worked out as they are printed. */
export interface Report {
  readonly groupNames: readonly string[];
  readonly statisticNames: readonly string[];
  readonly groups: Uint32Array;
  /** Call this with each index into `groups`, before the rows of that group are made. */
  readonly prefetch: (place: number) => void;
  /** For each grouping column: its distinct texts, and for each index into `groups` the index of that group's text. */
  readonly labels: readonly { readonly texts: ByteStrings; readonly numbers: Uint32Array }[];
  readonly columns: readonly ReportColumn[];
}

/** The column name shown when records are counted, as in SQL's `count(*)`. */
const RECORDS = '*';

function recordCount(statistic: Statistic, { records }: ReportContext): PrintedResult {
  return (group) => weightValue(statistic.state === 'count' && statistic.of === 'present' ? records.at(group) : 0);
}

/** The report of a summary, rounded to `digits`. `hint` is added to the error if it has no columns. */
export async function reportOf(summary: StatsSummary, digits: number, hint = ''): Promise<Report> {
  const { request, decisions, file } = summary;
  const states = summary.states.reserveAllGroups();
  const usable = decisions.columns.flatMap(({ key, kind }, index) =>
    key === undefined || kind === 'number' ? [index] : [],
  );
  const outer = usable.filter((index) => !decisions.columns[index].key?.startsWith(NESTED));
  const reported = outer.length > 0 ? outer : usable;
  if (reported.length === 0 && !onlyCounts(request))
    throw new CommandError(
      `no numeric column to summarise${hint || '; name a column of text with -c, count records with -s count, or give --delimiter or --skip (see ordstat inspect)'}`,
      { file },
    );
  const allText = reported.length > 0 && reported.every((index) => TextColumn.isText(summary, index));
  const statistics = allText && !request.named ? DEFAULT_TEXT_NAMES.map(parseStatistic) : request.statistics;
  checkWeights(decisions.fractional, summary.fractionalPlace, statistics, request.named);
  const context = { digits, records: states.records, wholeWeights: decisions.fractional === undefined };

  const names = new ByteStrings();
  const columns: ReportColumn[] = [];
  const add = (name: string, results: readonly PrintedResult[], histogram = (_group: number) => '') => {
    columns.push({ name: { texts: names, index: names.count }, results, histogram });
    names.addText(name);
  };
  if (reported.length === 0)
    add(
      RECORDS,
      statistics.map((statistic) => recordCount(statistic, context)),
    );
  for (const index of reported) {
    const { name } = decisions.columns[index];
    if (TextColumn.isText(summary, index)) add(name, await textResults(summary, index, statistics, context));
    else {
      const numbers = new NumberResults(states.numbersOf(index), context);
      add(
        name,
        statistics.map((statistic) => numbers.of(statistic)),
        (group) => numbers.histogram(group),
      );
    }
  }
  const { groups } = states;
  const order = await groupsInOrder(
    groups,
    decisions.groups.map((reading) => summary.labelContextOf(reading)),
  );
  const labels = groups.labels.map(({ texts }, level) => ({ texts, numbers: groups.labelsOf(order, level) }));
  const isRepeated = (name: string) => decisions.groups.filter((other) => other.name === name).length > 1;
  return {
    groupNames: decisions.groups.map(({ name, period }) => (period && isRepeated(name) ? `${name}:${period}` : name)),
    statisticNames: statistics.map(({ name }) => name),
    groups: order,
    prefetch: prefetcherOf(states, order, labels),
    labels,
    columns,
  };
}
