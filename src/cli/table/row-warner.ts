import { fitsKinds, type Kind, kindOfColumn } from '../detect/cell-kinds.js';
import { sampleOf } from '../detect/sample.js';
import { warn } from '../messages.js';
import { bytesOf } from '../scan/buffers.js';
import type { IrregularRow } from '../scan/row-log.js';
import type { Table } from './table.js';
import { findTotals } from './totals-row.js';

export function warnOfLayout({ layout, file }: Table): void {
  for (const { text, line } of layout.layoutWarnings) warn(text, { file, line });
}

/** Warns, as a table is read, about rows that suggest that its layout was detected wrongly. */
export class RowWarner {
  /** Each kind of odd row gets one warning. */
  private readonly reported = new Set<IrregularRow['kind']>();
  private kinds: Kind[] | undefined;

  constructor(private readonly table: Table) {
    warnOfLayout(table);
  }

  /** Looks at what is new in the table's log. */
  update(): void {
    const { log, file } = this.table;
    for (const row of log.irregularRows.splice(0)) {
      const text = this.reported.has(row.kind) ? undefined : this.warningFor(row);
      if (!text) continue;
      this.reported.add(row.kind);
      warn(text, { file, line: row.line });
    }
  }

  finish(): void {
    const { table } = this;
    const { file, log } = table;
    if (log.hashes > 0 && log.hashes < log.rows)
      warn("a row starts with #, and is treated as data; if it is a comment, give --comment '#'", {
        file,
        line: log.firstHash,
      });
    const totals = table.names.length > 1 && findTotals(table);
    if (!totals) return;
    const help = `if it is one, give --footer ${totals.rows + (table.expected.footer ?? 0)}`;
    warn(`the last row looks like a row of totals, and is treated as data; ${help}`, { file, line: totals.line });
  }

  private warningFor(row: IrregularRow): string | undefined {
    if (row.kind === 'header') return 'the header comes again, and is left out wherever it does';
    if (row.kind === 'joined')
      return this.joinsSeparateRows(bytesOf(row.bytes))
        ? 'quotes join lines that look like rows of their own; if they are, give --quoting none'
        : undefined;
    const counts = `${row.cells} ${row.cells === 1 ? 'cell' : 'cells'} in a table of ${this.table.names.length}`;
    return `${counts}; the absent cells of short rows count as empty (--skip and --footer leave out lines around the table)`;
  }

  private joinsSeparateRows(bytes: Buffer): boolean {
    const { table } = this;
    if (table.expected.quoting) return false;
    this.kinds ??= table.names.map((_, column) => kindOfColumn(table.firstCells(column)));
    const { kinds } = this;
    const record = sampleOf(bytes, true, table.file, table.dialect.newline);
    const lines = table.format.rows?.(record, { ...table.dialect, quoting: 'none' }, { start: 0, line: 1 }, Infinity);
    return lines?.every(({ cells }) => fitsKinds(cells, kinds)) ?? false;
  }
}
