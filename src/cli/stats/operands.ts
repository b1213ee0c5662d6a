// The columns that go with every summarised one: the weights, and the x of pairs.

import type { Statistic } from '../../aggregate/statistics/names.js';
import { needsWholeWeights } from '../../aggregate/statistics/rules.js';
import { INVALID, MISSING } from '../cells/scales.js';
import { evidenceOf } from '../columns/evidence.js';
import { NumberReader } from '../columns/number-reader.js';
import type { ColumnReading } from '../decisions/record.js';
import { unitWord } from '../detect/cell-kinds.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { columnIndex, namingOf } from '../table/find-column.js';
import type { Table } from '../table/table.js';
import { DecimalBatch, firstInvalidWeight } from './decimal-batch.js';

/** How a column of numbers was read. */
export function readingOf(table: Table, { plan: { column, mark, unit }, pointAssumed }: NumberReader): ColumnReading {
  return { ...namingOf(table, column), marks: mark ? [mark] : [], orders: [], pointAssumed, units: unit ? [unit] : [] };
}

/** Reads the `--against` column of one file. */
export class AgainstReader {
  readonly reader: NumberReader;

  constructor(table: Table, wanted: string) {
    const evidence = evidenceOf(table, columnIndex(table, wanted));
    this.reader = new NumberReader(evidence, unitWord(evidence.first));
  }

  learn(batch: Batch): void {
    const { reader } = this;
    reader.read(batch, (text, place) => {
      throw new CommandError(reader.rejectionMessage(text), place);
    });
  }
}

/** Reads and checks the `--weights` column of one file. */
export class WeightReader {
  readonly reader: NumberReader;
  /** The first weight that is not whole. */
  fractional: { readonly text: string; readonly place: Place } | undefined;
  private readonly name: string;
  private readonly numbers = new DecimalBatch();

  constructor(table: Table, wanted: string) {
    const evidence = evidenceOf(table, columnIndex(table, wanted));
    this.name = evidence.name;
    this.reader = new NumberReader(evidence);
  }

  learn(batch: Batch): void {
    const { reader } = this;
    const weights = this.numbers.use(reader.read(batch, () => {}));
    for (
      let row = firstInvalidWeight(weights, 0, !this.fractional);
      row >= 0;
      row = firstInvalidWeight(weights, row, false)
    ) {
      const [scale, text, place] = [weights.cells.scales[row], batch.text(row, reader.plan.column), batch.place(row)];
      if (scale === INVALID) throw new CommandError(reader.rejectionMessage(text), place);
      if (!(weights.keys.heads[row] >= 0)) {
        const fault = scale === MISSING ? 'missing' : 'negative';
        throw new CommandError(`the weight in column ${quote(this.name)} is ${fault}`, place);
      }
      this.fractional = { text, place };
    }
  }
}

/** Reports the statistics that a fractional weight leaves undefined: an error if `-s` `named` them, else a warning. */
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
