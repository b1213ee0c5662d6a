import { type Place, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { fitsKinds, kindOfColumn } from './kinds.js';
import { sampleOf, sampleRows } from './sample.js';
import type { Table } from './table.js';
import { TotalsWatch } from './totals.js';

/** Warns of what a table's rows show, as they are read, to be other than what they were taken for. */
export class RowWatch {
  private rows = 0;
  private hashes = 0;
  private firstHash: Place | undefined;
  private hasShort = false;
  private hasStray = false;
  private readonly totals: TotalsWatch | undefined;

  constructor(private readonly table: Table) {
    if (!table.json && table.names.length > 1) this.totals = new TotalsWatch(table);
    if (!table.layout.top.guessed) return;
    const verdict = table.hasHeader
      ? 'a header; if it is data, give --no-header'
      : 'data; if it is a header, give --header';
    warn(`every column is text, and this row is taken for ${verdict}`, table.place);
  }

  /** Takes a batch that has records. */
  see(batch: Batch): void {
    const { hashes, firstHash, short, joined } = batch.notes;
    this.rows += batch.count;
    this.hashes += hashes;
    if (firstHash !== undefined) this.firstHash ??= batch.place(firstHash);
    if (short && !this.hasShort) {
      this.hasShort = true;
      const counts = `${short.cells} ${short.cells === 1 ? 'cell' : 'cells'} in a table of ${batch.width}`;
      warn(`${counts}; the absent cells of short rows count as empty`, batch.place(short.row));
    }
    if (joined !== undefined && !this.hasStray && this.isStray(batch, joined)) {
      this.hasStray = true;
      warn('quotes join lines that look like rows of their own; if they are, give --quoting none', batch.place(joined));
    }
    this.totals?.see(batch);
    const { quoteMarks } = this.table;
    const records = batch.bytes.subarray(batch.starts[0], batch.ends[batch.count - 1]);
    for (const mark of '"\\') if (!quoteMarks.has(mark) && records.includes(mark.charCodeAt(0))) quoteMarks.add(mark);
  }

  finish(): void {
    if (this.hashes > 0 && this.hashes < this.rows)
      warn("a row starts with #, and is treated as data; if it is a comment, give --comment '#'", this.firstHash);
    const totals = this.totals?.find();
    if (totals) warn('the last row looks like a row of totals, and is treated as data', totals);
  }

  private isStray({ bytes, starts, ends }: Batch, row: number): boolean {
    const { table } = this;
    if (table.expected.quoting) return false;
    const kinds = table.names.map((_, column) => kindOfColumn(table.firstCells(column)));
    const record = sampleOf(bytes.subarray(starts[row], ends[row]), true, table.file, table.dialect.newline);
    const lines = sampleRows(record, { ...table.dialect, quoting: 'none' }, { start: 0, line: 1 }, Infinity);
    return lines.every(({ cells }) => fitsKinds(cells, kinds));
  }
}
