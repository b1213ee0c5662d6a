import { foldName } from '../detect/columns.js';
import { hasUnitWord, kindOfColumn } from '../detect/kinds.js';
import { INVALID, MISSING, NumberReader, SHORT } from '../detect/number-reader.js';
import type { Table } from '../detect/table.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { ColumnSummary, type Request } from './summary.js';

/** A column is taken for text, and no longer read, once it has this many more other cells than numbers. */
const TEXT_LEAD = 1000;

/** A column that is summarised if all its cells turn out to be numbers. One that was `named` has to be. */
export class Column {
  /** Its reader in the present file, if it is there. */
  reader: NumberReader | undefined;
  readonly summary: ColumnSummary;
  private numbers = 0;
  private others = 0;
  private fault: { cause: string; place: Place } | undefined;

  constructor(
    readonly name: string,
    private readonly named: boolean,
    request: Request,
  ) {
    this.summary = new ColumnSummary(request);
  }

  /** `weights` reads a column whose cells are known to be numbers. */
  read(batch: Batch, groups: Int32Array, weights: NumberReader | undefined): void {
    const { reader, summary } = this;
    if (!reader || this.others > this.numbers + TEXT_LEAD) return;
    let numbers = 0;
    for (let row = 0; row < batch.count; row++) {
      const reading = reader.read(batch, row);
      if (reading === MISSING) continue;
      if (reading === INVALID) {
        this.reject(reader, batch, row);
        continue;
      }
      numbers++;
      if (this.fault) continue;
      if (reading === SHORT && !weights) summary.addShort(groups[row], reader);
      else summary.add(groups[row], reader, reading, weights, weights?.read(batch, row));
    }
    this.numbers += numbers;
  }

  /** Whether the column is reported. One that is left out, though it is mostly numbers, gets a warning. */
  conclude(): boolean {
    const { fault } = this;
    if (fault && this.numbers >= this.others) warn(`${fault.cause}, so the column is left out`, fault.place);
    return this.named || (!fault && this.numbers > 0);
  }

  private reject(reader: NumberReader, batch: Batch, row: number): void {
    this.others++;
    this.fault ??= { cause: reader.complaint(batch.text(row, reader.column)), place: batch.place(row) };
    if (this.named) throw new CommandError(this.fault.cause, this.fault.place);
  }
}

/** The columns that `-c` names, or else those that may be numeric. From file to file they are matched by name. */
export class Columns {
  /** A column of text has no entry of its own. */
  private readonly byKey = new Map<string, Column | undefined>();
  private readonly seen = new Map<string, number>();
  private excluded: readonly number[] = [];
  private width = 0;
  list: Column[] = [];

  constructor(
    private readonly wanted: readonly string[] | undefined,
    private readonly request: Request,
  ) {}

  /** Turns to a file, in which the `excluded` columns have other uses. */
  enter(table: Table, excluded: readonly number[]): void {
    for (const column of this.list) column.reader = undefined;
    this.excluded = excluded;
    this.seen.clear();
    this.width = 0;
    for (const [i, wanted] of this.wanted?.entries() ?? []) {
      const index = table.column(wanted);
      this.list[i] ??= new Column(table.names[index], true, this.request);
      this.list[i].reader = new NumberReader(table, index);
    }
    this.adopt(table);
  }

  /** Takes up the table's columns that are new, as those of JSON Lines can be at any record. */
  adopt(table: Table): void {
    for (; !this.wanted && this.width < table.names.length; this.width++) {
      const index = this.width;
      const name = foldName(table.names[index]);
      const repeats = this.seen.get(name) ?? 0;
      this.seen.set(name, repeats + 1);
      if (this.excluded.includes(index)) continue;
      const key = `${repeats} ${name}`;
      if (!this.byKey.has(key)) this.byKey.set(key, this.consider(table, index));
      const column = this.byKey.get(key);
      if (column) column.reader = new NumberReader(table, index);
    }
  }

  private consider(table: Table, index: number): Column | undefined {
    const name = table.names[index];
    const cells = table.firstCells(index);
    const kind = kindOfColumn(cells);
    if (kind === 'text' && hasUnitWord(cells))
      warn(`column ${quote(name)} has a unit in its cells, so it is left out`, table.place);
    if (kind === 'text' || kind === 'date') return undefined;
    const column = new Column(name, false, this.request);
    this.list.push(column);
    return column;
  }
}
