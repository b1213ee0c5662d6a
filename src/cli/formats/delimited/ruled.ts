// Tables drawn with bars and horizontal rules (such as `---+---`), as in Markdown and database shells.

import { type FileSample, lineAfter, type Offset } from '../../detect/sample.js';
import { BAR } from '../../scan/plan.js';
import { isRule } from '../../scan/table-borders.js';

/** A rule that follows more than this many rows with bars is taken for data, and not for the header's underline. */
const MAX_ROWS_ABOVE = 4;

/** Where such a table starts. It has a header if a rule follows its first row, but not every row as in a grid. */
export function findRuledTable(sample: FileSample, from: Offset): { start: Offset; hasHeader: boolean } | undefined {
  const { head, bytes } = sample;
  if (!head.includes(BAR) || !(head.includes('--') || head.includes('===') || head.includes(':-:'))) return undefined;
  const textAt = (at?: Offset) =>
    at ? bytes.toString('latin1', at.start, lineAfter(sample, at)?.start ?? at.start) : '';
  const isRow = (text: string) => text.includes('|') && !isRule(text);
  let rows = 0;
  for (
    let above = from, at: Offset | undefined = from;
    at && rows <= MAX_ROWS_ABOVE;
    above = at, at = lineAfter(sample, at)
  ) {
    const text = textAt(at);
    rows = isRow(text) ? rows + 1 : isRule(text) ? rows : 0;
    if (!/[|+]/.test(text) || !isRule(text)) continue;
    const lines = [at];
    for (let next = lineAfter(sample, at); next && lines.length < 7; next = lineAfter(sample, next)) lines.push(next);
    const isBorder = text.trimStart().startsWith('+')
      ? isRow(textAt(lines[1])) && !textAt(above).trimStart().startsWith('|')
      : false;
    const [first, rule, second, after, third] = (isBorder ? lines.slice(1) : [above, ...lines]).map(textAt);
    if (!isRow(first)) continue;
    const isGrid = after === rule && isRow(third ?? '');
    return {
      start: isBorder ? at : above,
      hasHeader: isRule(rule ?? '') && (isRow(second ?? '') ? !isGrid : !isBorder),
    };
  }
  return undefined;
}
