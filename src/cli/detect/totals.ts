import { type DecimalMark, isNumber, parseNumber, provenMark } from '../cells/numeral.js';
import type { Place } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { SPACES } from '../scan/plan.js';
import { firstProvenMark } from './evidence.js';
import { type Row, sampleOf, sampleRows } from './sample.js';
import type { Table } from './table.js';

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;
/** With such a label, a row needs a sum too: Total Recall is a film. */
const LIKE_TOTAL = /^(all|overall|average|world)\b|\b(totals?|sum)\b/i;

/** Totals are looked for above this many rows of notes. */
const NOTE_ROWS = 12;

function amountOf(cell: string, mark: DecimalMark): number {
  const number = parseNumber(cell, provenMark(cell) ?? mark);
  return number ? Number(`${number.negative ? '-' : ''}0${number.digits}e${number.exponent}`) : 0;
}

/** Keeps the last records of a table, to see whether one of them holds totals. */
export class TotalsWatch {
  private pieces: { bytes: Buffer; line: number; rows: number }[] = [];

  constructor(private readonly table: Table) {}

  see(batch: Batch): void {
    const { count, starts, ends } = batch;
    const rows = Math.min(count, NOTE_ROWS + 1);
    const bytes = Buffer.from(batch.bytes.subarray(starts[count - rows], ends[count - 1]));
    const { pieces } = this;
    pieces.push({ bytes, line: batch.place(count - rows).line as number, rows });
    while (pieces.slice(1).reduce((total, piece) => total + piece.rows, 0) > NOTE_ROWS) pieces.shift();
  }

  /** Where the row of totals is, if there is one. */
  find(): Place | undefined {
    const { file, dialect, names } = this.table;
    const rows = this.pieces.flatMap(({ bytes, line }) => {
      const width = dialect.delimiter === SPACES ? names.length : undefined;
      return sampleRows(sampleOf(bytes, true, file, dialect.newline), dialect, { start: 0, line }, Infinity, width);
    });
    const last = rows.findLast((row) => row.cells.some(isNumber));
    const label = last?.cells.find((cell) => cell !== '') ?? '';
    if (!last || !(TOTAL.test(label) || this.addsUp(last, label))) return undefined;
    return { file, line: last.line };
  }

  /** Whether a row lacks the label that the others have, or has one like a total's, and sums a column. */
  private addsUp({ cells, line }: Row, label: string): boolean {
    const { table } = this;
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
}
