// The columns that go with every summarised one: the weights, and the x of pairs.

import type { Statistic } from '../../aggregate/statistics/names.js';
import { needsWholeWeights } from '../../aggregate/statistics/rules.js';
import { isWhole } from '../../exact/value.js';
import { type Cells, INVALID, MISSING } from '../cells/cells.js';
import { MAX_SCALE } from '../cells/decimal.js';
import type { ColumnReading } from '../decisions/record.js';
import { evidenceOf } from '../detect/evidence.js';
import { unitWord } from '../detect/kinds.js';
import { NumberReader } from '../detect/number-reader.js';
import type { Table } from '../detect/table.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { DecimalBatch } from './decimal-batch.js';

/** How a column of numbers was read. */
export function readingOf(table: Table, { plan: { column, mark, unit }, pointAssumed }: NumberReader): ColumnReading {
  return { ...table.naming(column), marks: mark ? [mark] : [], orders: [], pointAssumed, units: unit ? [unit] : [] };
}

/** Reads the `--against` column of one file. */
export class AgainstReader {
  readonly reader: NumberReader;
  private readonly numbers = new DecimalBatch();

  constructor(table: Table, wanted: string) {
    const evidence = evidenceOf(table, table.column(wanted));
    this.reader = new NumberReader(evidence, unitWord(evidence.first));
  }

  read(batch: Batch): DecimalBatch {
    const { reader } = this;
    const cells = reader.read(batch, (text, place) => {
      throw new CommandError(reader.complaint(text), place);
    });
    return this.numbers.use(cells);
  }
}

export function isWholeAt(cells: Cells, heads: Float64Array, row: number): boolean {
  return cells.scales[row] <= MAX_SCALE ? Number.isInteger(heads[row]) : isWhole(cells.exact(row));
}

/** Reads and checks the `--weights` column of one file. */
export class WeightReader {
  readonly reader: NumberReader;
  /** The first weight that is not whole. */
  fractional: { readonly text: string; readonly place: Place } | undefined;
  private readonly name: string;
  private readonly numbers = new DecimalBatch();

  constructor(table: Table, wanted: string) {
    const evidence = evidenceOf(table, table.column(wanted));
    this.name = evidence.name;
    this.reader = new NumberReader(evidence);
  }

  read(batch: Batch): DecimalBatch {
    const { reader } = this;
    const cells = reader.read(batch, () => {});
    const { heads } = this.numbers.use(cells).keys;
    const textAt = (row: number) => batch.text(row, reader.plan.column);
    for (let row = 0; row < batch.count; row++) {
      const scale = cells.scales[row];
      if (scale === INVALID) throw new CommandError(reader.complaint(textAt(row)), batch.place(row));
      if (!(heads[row] >= 0)) {
        const fault = scale === MISSING ? 'missing' : 'negative';
        throw new CommandError(`the weight in column ${quote(this.name)} is ${fault}`, batch.place(row));
      }
      if (!this.fractional && !isWholeAt(cells, heads, row))
        this.fractional = { text: textAt(row), place: batch.place(row) };
    }
    return this.numbers;
  }
}

/** Statistics that have no meaning under a weight are an error if `-s` has `named` them, and otherwise left undefined. */
export function checkWeights(
  fractional: string | undefined,
  place: Place,
  statistics: readonly Statistic[],
  named: boolean,
): void {
  const names = statistics.filter(needsWholeWeights).map(({ name }) => name);
  if (fractional === undefined || names.length === 0) return;
  const cause = `the weight ${quote(fractional)} is not whole, which leaves ${names.join(', ')} undefined`;
  const text = `${cause}; median, pstdev and pvariance take any weights`;
  if (named) throw new CommandError(text, place);
  warn(text, place);
}
