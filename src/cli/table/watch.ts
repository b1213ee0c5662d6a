import { fitsKinds, type Kind, kindOfColumn } from '../detect/kinds.js';
import { sampleOf, sampleRows } from '../detect/sample.js';
import { warn } from '../messages.js';
import { bytesOf } from '../scan/room.js';
import type { Table } from './table.js';
import { findTotals } from './totals-row.js';

/** Warns of what a table's rows show, as they are read, to be other than what they were taken for. */
export class RowWatch {
  private hasShort = false;
  private hasStray = false;
  private kinds: Kind[] | undefined;

  constructor(private readonly table: Table) {
    if (!table.layout.top.guessed) return;
    const verdict = table.hasHeader
      ? 'a header; if it is data, give --no-header'
      : 'data; if it is a header, give --header';
    warn(`every column is text, and this row is taken for ${verdict}`, table.place);
  }

  /** Looks at what is new in the table's log. */
  update(): void {
    const { log, file, names } = this.table;
    for (const row of log.odd.splice(0)) {
      const place = { file, line: row.line };
      if ('cells' in row && !this.hasShort) {
        this.hasShort = true;
        const counts = `${row.cells} ${row.cells === 1 ? 'cell' : 'cells'} in a table of ${names.length}`;
        warn(`${counts}; the absent cells of short rows count as empty`, place);
      } else if ('joined' in row && !this.hasStray && this.isStray(bytesOf(row.joined))) {
        this.hasStray = true;
        warn('quotes join lines that look like rows of their own; if they are, give --quoting none', place);
      }
    }
  }

  finish(): void {
    const { table } = this;
    const { hashes, rows, firstHash: line } = table.log;
    if (hashes > 0 && hashes < rows)
      warn("a row starts with #, and is treated as data; if it is a comment, give --comment '#'", {
        file: table.file,
        line,
      });
    const totals = !table.json && table.names.length > 1 && findTotals(table);
    if (totals) warn('the last row looks like a row of totals, and is treated as data', totals);
  }

  private isStray(bytes: Buffer): boolean {
    const { table } = this;
    if (table.expected.quoting) return false;
    this.kinds ??= table.names.map((_, column) => kindOfColumn(table.firstCells(column)));
    const { kinds } = this;
    const record = sampleOf(bytes, true, table.file, table.dialect.newline);
    const lines = sampleRows(record, { ...table.dialect, quoting: 'none' }, { start: 0, line: 1 }, Infinity);
    return lines.every(({ cells }) => fitsKinds(cells, kinds));
  }
}
