import { mostCommon } from '../../aggregate/states/counts.js';
import type { Statistic } from '../../aggregate/statistics/names.js';
import { needsNumbers, needsState } from '../../aggregate/statistics/rules.js';
import { subtractWeights, type Weight, WeightSum } from '../../exact/weight.js';
import { TEXT } from '../cells/text.js';
import { LabelOrder } from '../group/label-order.js';
import { quantitiesOf } from '../stats/quantities.js';
import type { StatsSummary } from '../stats/summary.js';
import { TextColumn } from '../stats/text-column.js';
import { weightValue } from './digits.js';
import { NumberResults, type ReportContext } from './number-results.js';
import type { PrintedResult } from './text-buffer.js';

/** The first entry with the greatest score, or -1 if every score is NaN. */
function best(entries: Int32Array, scoreOf: (entry: number) => number): number {
  let found = -1;
  let bestScore = -Infinity;
  for (const entry of entries) {
    if (!(scoreOf(entry) > bestScore)) continue;
    found = entry;
    bestScore = scoreOf(entry);
  }
  return found;
}

/** The results of a column of text, dates, times or sizes. */
export async function textResults(
  summary: StatsSummary,
  index: number,
  statistics: readonly Statistic[],
  context: ReportContext,
): Promise<PrintedResult[]> {
  const column = new TextColumn(summary, index);
  const { labels, labelOf, counts } = column.states;
  const groups = summary.states.groups.count;
  const missingLevels = column.missingLevelsByLabel();
  const order = needsState(statistics, 'extremes')
    ? await LabelOrder.of(labels, summary.labelContextOf(summary.decisions.columns[index]))
    : undefined;
  const ranks = order?.ranks();
  const rankOf = (entry: number) =>
    ranks && (!missingLevels[labelOf[entry]] || order?.key?.type === TEXT) ? ranks[labelOf[entry]] : NaN;
  const numbers =
    column.quantity &&
    column.hasNumbers &&
    new NumberResults(quantitiesOf(column.states, column.quantity, summary.request, groups), context);

  const byGroup = counts.byGroup(groups, (entry) => missingLevels[labelOf[entry]] < 2);
  const weightOf = (group: number): Weight => {
    const tally = new WeightSum();
    for (const entry of byGroup(group)) tally.add(counts.weights.at(entry));
    return tally.total();
  };
  const pick =
    (choose: (entries: Int32Array) => number | undefined): PrintedResult =>
    (group) => {
      const entry = choose(byGroup(group)) ?? -1;
      return entry < 0 ? undefined : { texts: labels.texts, index: labelOf[entry] };
    };

  function resultOf(statistic: Statistic): PrintedResult {
    switch (statistic.state) {
      case 'count':
        if (statistic.of === 'present') return (group) => weightValue(weightOf(group));
        return (group) => weightValue(subtractWeights(context.records.at(group), weightOf(group)));
      case 'extremes':
        return pick((entries) => best(entries, (entry) => (statistic.of === 'min' ? -1 : 1) * rankOf(entry)));
      case 'ends':
        return pick((entries) =>
          statistic.of === 'first' ? entries[0] : best(entries, (entry) => counts.lastRows?.[entry] ?? 0),
        );
      case 'counts':
        if (statistic.of === 'distinct') return (group) => weightValue(byGroup(group).length);
        return pick((entries) => mostCommon(entries, counts.weights));
      case 'totals':
      case 'pairTotals':
      case 'values':
        return numbers && needsNumbers(statistic) ? numbers.of(statistic) : () => undefined;
    }
  }
  return statistics.map(resultOf);
}
