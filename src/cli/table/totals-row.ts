import { type DecimalMark, isNumber, parseNumber, provenMark } from '../cells/numeral.js';
import { firstProvenMark } from '../columns/evidence.js';
import { type Row, sampleOf, sampleRows } from '../detect/sample.js';
import type { Place } from '../messages.js';
import { SPACES } from '../scan/plan.js';
import { bytesOf } from '../scan/room.js';
import type { Table } from './table.js';

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;
/** With such a label, a row needs a sum too: Total Recall is a film. */
const LIKE_TOTAL = /^(all|overall|average|world)\b|\b(totals?|sum)\b/i;

function amountOf(cell: string, mark: DecimalMark): number {
  const number = parseNumber(cell, provenMark(cell) ?? mark);
  return number ? Number(`${number.negative ? '-' : ''}0${number.digits}e${number.exponent}`) : 0;
}

/** Whether a row lacks the label that the others have, or has one like a total's, and sums a column. */
function addsUp(table: Table, { cells, line }: Row, label: string): boolean {
  const labels = table.firstCells(0);
  const unlabelled = cells[0] === '' && labels.filter((cell) => cell === '').length <= +table.sample.whole;
  if (!unlabelled && !LIKE_TOTAL.test(label)) return false;
  return cells.some((cell, column) => {
    if (column >= table.names.length || !isNumber(cell)) return false;
    const mark = firstProvenMark(table.firstCells(column)) ?? '.';
    const above = { count: 0, sum: 0 };
    for (const batch of table.sampledBatches()) {
      for (let row = 0; row < batch.count && batch.lines[row] < line; row++) {
        const amount = amountOf(batch.text(row, column), mark);
        above.count += +(amount !== 0);
        above.sum += amount;
      }
    }
    // Of a long file only the sample is at hand, and nothing but a total comes near its sum.
    const share = amountOf(cell, mark) / above.sum;
    return above.count >= 2 && (table.sample.whole ? Math.abs(share - 1) < 0.002 : above.count > 100 && share > 0.99);
  });
}

/** Where the row of totals is among the last records of a table that has been read, if there is one. */
export function findTotals(table: Table): Place | undefined {
  const { file, dialect, names, log } = table;
  const width = dialect.delimiter === SPACES ? names.length : undefined;
  const rows = log.tail.flatMap(({ bytes, line }) =>
    sampleRows(sampleOf(bytesOf(bytes), true, file, dialect.newline), dialect, { start: 0, line }, Infinity, width),
  );
  const last = rows.findLast((row) => row.cells.some(isNumber));
  const label = last?.cells.find((cell) => cell !== '') ?? '';
  return last && (TOTAL.test(label) || addsUp(table, last, label)) ? { file, line: last.line } : undefined;
}
