import type { DateOrder } from '../cells/calendar.js';
import { findColumn } from '../column-names.js';
import { DateReader } from '../columns/date-reader.js';
import { evidenceOf } from '../columns/evidence.js';
import type { ColumnReading } from '../decisions/record.js';
import type { Expectations } from '../detect/options.js';
import { CommandError, quote } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { checkCells, checkName } from '../table/check-encoding.js';
import { columnIndex, namingOf } from '../table/find-column.js';
import type { Table } from '../table/table.js';
import type { GroupPlan } from './group-finder.js';
import { PERIODS, type Period } from './periods.js';

/** A column to group by, and for dates the unit of time. */
export interface GroupSpec {
  readonly column: string;
  readonly period?: Period;
}

function splitPeriod(text: string): GroupSpec {
  const [, column, unit = ''] = /^(.+):(\w+)$/s.exec(text) ?? [];
  const period = PERIODS.find((name) => name === unit.toLowerCase());
  return period ? { column, period } : { column: text };
}

/** The columns that detection is to look for. */
export function groupColumnsOf(texts: readonly string[] = []): Required<Pick<Expectations, 'columns' | 'otherNames'>> {
  const columns = texts.map((text) => splitPeriod(text).column);
  return { columns, otherNames: texts.filter((text) => !columns.includes(text)) };
}

/** The arguments of `-g`, without duplicates. A column with that exact name takes precedence over `COLUMN:UNIT`. */
export function groupSpecsOf(texts: readonly string[] = [], table: Table): GroupSpec[] {
  const { names, place } = table;
  const specs = texts.map((text) => (findColumn(text, names, place) >= 0 ? { column: text } : splitPeriod(text)));
  for (const { column } of specs) {
    const base = column.slice(0, Math.max(0, column.lastIndexOf(':')));
    if (base && findColumn(column, names, place) < 0 && findColumn(base, names, place) >= 0 && table.sample.whole)
      throw new CommandError(`unknown column ${quote(column)}; dates are grouped by ${PERIODS.join(', ')}`, place);
  }
  return [...new Map(specs.map((spec) => [`${columnIndex(table, spec.column)} ${spec.period}`, spec])).values()];
}

/** The date orders not yet ruled out, by file and column. It is kept when the input is read again. */
export type KnownOrders = Map<string, readonly DateOrder[]>;

/** Works out how the grouping columns of one table are read. */
export class GroupColumns {
  readonly columns: readonly number[];
  /** For each column that is grouped by periods, its reader. */
  readonly dates: readonly (DateReader | undefined)[];

  constructor(
    private readonly table: Table,
    readonly specs: readonly GroupSpec[],
    private readonly knownOrders: KnownOrders,
  ) {
    this.columns = specs.map(({ column }) => columnIndex(table, column));
    for (const column of this.columns) {
      checkName(table, column);
      checkCells(table, column);
    }
    this.dates = specs.map(
      ({ period }, level) =>
        period && new DateReader(evidenceOf(table, this.columns[level]), knownOrders.get(this.keyOf(level))),
    );
  }

  get plans(): GroupPlan[] {
    return this.specs.map(({ period }, level) =>
      period ? { period, dates: (this.dates[level] as DateReader).plan } : { column: this.columns[level] },
    );
  }

  /** Reads the dates of a batch that the current plans cannot parse, and updates the plans. */
  learn(batch: Batch): void {
    for (const [level, reader] of this.dates.entries()) {
      try {
        reader?.read(batch, (text, place) => {
          throw new CommandError(reader.rejectionMessage(text), place);
        });
      } finally {
        if (reader) this.knownOrders.set(this.keyOf(level), reader.possibleOrders);
      }
    }
  }

  /** How the columns were read. Throws if any dates are still ambiguous. */
  conclude(): ColumnReading[] {
    return this.dates.map((reader, level) => {
      reader?.checkUnambiguous();
      reader?.warnIfDoubtful();
      const orders = reader?.usesOrder ? [reader.order] : [];
      return { ...namingOf(this.table, this.columns[level]), marks: [], orders, period: this.specs[level].period };
    });
  }

  private keyOf(level: number): string {
    return `${this.columns[level]} ${this.table.file}`;
  }
}
