import { TEXT } from '../cells/text.js';
import { LabelOrder, type LabelSetting } from '../group/label-order.js';
import type { CommandFigure } from '../stats/request.js';
import { type Amount, addAmounts, amountValue, compareAmounts } from '../stats/tally.js';
import type { TextSummary } from '../stats/text-summary.js';
import type { FigureSource } from './report.js';
import type { Value } from './text-buffer.js';

/** Works out the figures of a column of text or dates, group by group. */
export async function textFigures(
  summary: TextSummary,
  setting: LabelSetting,
  figures: readonly CommandFigure[],
  groups: number,
): Promise<FigureSource> {
  const { labels, pairs, tally } = summary;
  const kinds = summary.kinds();
  // `NA` may be a code, but not among dates.
  const isDates = kinds.includes('date') && kinds.every((kind) => kind === 'date' || kind === 'missing');
  const absent = Uint8Array.from(kinds, (kind, label) => {
    const text = kind === 'missing' ? labels.texts.text(label) : undefined;
    return +(text !== undefined && (isDates || text === '' || setting.options.na?.includes(text) === true));
  });
  const ordered = figures.some(({ name }) => name === 'min' || name === 'max');
  const order = ordered ? await LabelOrder.of(labels, setting) : undefined;
  const ranks = order?.ranks();
  const pairsOf = summary.byGroup(groups);
  return {
    of(group, all) {
      let count: Amount = 0;
      let most: Amount = 0;
      let distinct = 0;
      const found: Record<string, number | undefined> = {};
      for (const pair of pairsOf(group)) {
        const label = pairs.seconds[pair];
        if (absent[label]) continue;
        const weight = tally.total(pair);
        count = addAmounts(count, weight);
        distinct++;
        if (compareAmounts(weight, most) > 0) [most, found.mode] = [weight, label];
        if (!ranks || (kinds[label] === 'missing' && order?.key.type !== TEXT)) continue;
        if (found.min === undefined || ranks[label] < ranks[found.min]) found.min = label;
        if (found.max === undefined || ranks[label] > ranks[found.max]) found.max = label;
      }
      const figureOf = ({ name }: CommandFigure): Value | undefined => {
        if (name === 'count' || name === 'missing')
          return amountValue(name === 'count' ? count : addAmounts(all, count, -1));
        const label = found[name];
        return name === 'distinct'
          ? String(distinct)
          : label === undefined
            ? undefined
            : { texts: labels.texts, index: label };
      };
      return { figures: figures.map(figureOf), histogram: '' };
    },
  };
}
