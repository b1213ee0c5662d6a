import { type DecimalMark, isNumber, parseNumber, provenMark } from '../cells/numeral.js';
import { firstProvenMark } from '../columns/evidence.js';
import type { SampleRow } from '../detect/rows.js';
import { sampleOf } from '../detect/sample.js';
import { bytesOf } from '../scan/buffers.js';
import type { Table } from './table.js';

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;
/** Labels that mark a row of totals only if it also holds a column's sum: "Total Recall" is a film. */
const LIKE_TOTAL = /^(all|overall|average|world)\b|\b(totals?|sum)\b/i;

function amountOf(cell: string, mark: DecimalMark): number {
  const number = parseNumber(cell, provenMark(cell) ?? mark);
  return number ? Number(`${number.negative ? '-' : ''}0${number.digits}e${number.exponent}`) : 0;
}

/** Whether a row holds the sum of a column, and either lacks the label that the others have or has one like "total". */
function addsUp(table: Table, { cells, line }: SampleRow, label: string): boolean {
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
    // For a long file only the sample's sum is known, but no ordinary value comes near even that.
    const share = amountOf(cell, mark) / above.sum;
    return above.count >= 2 && (table.sample.whole ? Math.abs(share - 1) < 0.002 : above.count > 100 && share > 0.99);
  });
}

/**
 * Looks for a row of totals at the end of a table that has been read. Returns its line, and the number of rows from it
 * to the end.
 */
export function findTotals(table: Table): { line: number; rows: number } | undefined {
  const { file, dialect, names, log, format } = table;
  const rows = log.tail
    .flatMap(({ bytes, line }) => {
      const sample = sampleOf(bytesOf(bytes), true, file, dialect.newline);
      return format.rows?.(sample, dialect, { start: 0, line }, Infinity, names.length) ?? [];
    })
    .filter((row) => row.hashes < 2);
  const index = rows.findLastIndex((row) => row.cells.some(isNumber));
  if (index < 0) return undefined;
  const last = rows[index];
  const label = last.cells.find((cell) => cell !== '') ?? '';
  return TOTAL.test(label) || addsUp(table, last, label) ? { line: last.line, rows: rows.length - index } : undefined;
}
