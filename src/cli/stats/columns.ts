import type { Table } from '../detect/table.js';
import { settingOf } from '../group/label-order.js';
import { foldName } from '../scan/json-columns.js';
import { ColumnInput } from './column-input.js';
import { ColumnSummary, type Summary } from './summary.js';

/** The columns that `-c` names, or else all that may be numeric. From file to file they are matched by name. */
export class Columns {
  readonly list: ColumnInput[] = [];
  private readonly byKey = new Map<string, ColumnInput>();
  private readonly seen = new Map<string, number>();
  private excluded: readonly number[] = [];
  private width = 0;

  constructor(
    private readonly wanted: readonly string[] | undefined,
    private readonly summary: Summary,
  ) {}

  /** Turns to a file, in which the `excluded` columns have other uses. */
  enter(table: Table, excluded: readonly number[]): void {
    for (const column of this.list) column.leave();
    this.excluded = table.layout.top.rowNames ? [0, ...excluded] : excluded;
    this.seen.clear();
    this.width = 0;
    for (const [i, wanted] of this.wanted?.entries() ?? []) {
      const index = table.column(wanted);
      table.checkName(index);
      (this.list[i] ?? this.add(table, index, undefined)).enter(table, index);
    }
    this.adopt(table);
  }

  /** Takes up the table's columns that are new, as those of JSON can be at any record. */
  adopt(table: Table): void {
    for (; !this.wanted && this.width < table.names.length; this.width++) {
      const index = this.width;
      const name = foldName(table.names[index]);
      const repeats = this.seen.get(name) ?? 0;
      this.seen.set(name, repeats + 1);
      if (this.excluded.includes(index)) continue;
      const key = `${repeats} ${name}`;
      const column = this.byKey.get(key) ?? this.add(table, index, key);
      this.byKey.set(key, column);
      column.enter(table, index);
      if (column.summary.kind !== 'text') table.checkName(index);
    }
  }

  private add(table: Table, index: number, key: string | undefined): ColumnInput {
    const { columns, request } = this.summary;
    const summary = new ColumnSummary(settingOf(table, index), key, request);
    const column = new ColumnInput(summary, request);
    columns.push(summary);
    this.list.push(column);
    return column;
  }
}
