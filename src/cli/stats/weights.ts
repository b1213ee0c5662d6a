import { type Exact, exact, isWhole, ONE } from '../../exact/value.js';
import { INVALID, LONG, MISSING, NumberReader, POWERS_OF_TEN, SHORT } from '../detect/number-reader.js';
import type { Table } from '../detect/table.js';
import { grown } from '../grow.js';
import { CommandError, type Place, quote } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { GroupSums } from './sums.js';

/** The weight of the records in each group: their number, or the sum of the `--weights` column. */
export class Weights {
  /** The reader of that column in the present file. */
  reader: NumberReader | undefined;
  /** The first weight that is not a whole number. */
  fractional: { text: string; place: Place } | undefined;
  private records = new Float64Array(0);
  private readonly sums = new GroupSums(false);
  private name = '';

  constructor(readonly wanted: string | undefined) {}

  enter(table: Table): void {
    if (this.wanted === undefined) return;
    this.reader = new NumberReader(table, table.column(this.wanted));
    this.name = table.names[this.reader.column];
  }

  /** Counts a batch, and checks its weights. */
  read(batch: Batch, groups: Int32Array, groupCount: number): void {
    const { reader, sums } = this;
    if (!reader) {
      const records = grown(this.records, groupCount);
      for (let row = 0; row < batch.count; row++) records[groups[row]]++;
      this.records = records;
      return;
    }
    sums.reserve(groupCount);
    for (let row = 0; row < batch.count; row++) {
      const reading = reader.read(batch, row);
      if (reading === INVALID)
        throw new CommandError(reader.complaint(batch.text(row, reader.column)), batch.place(row));
      if (reading === MISSING || (reading === LONG ? reader.long.negative : reader.integer < 0)) {
        const fault = reading === MISSING ? 'missing' : 'negative';
        throw new CommandError(`the weight in column ${quote(this.name)} is ${fault}`, batch.place(row));
      }
      if (reading === SHORT) sums.add(groups[row], reader.integer, reader.scale, 1, 0);
      else sums.addExact(groups[row], reader.exact(reading), ONE);
      if (this.fractional) continue;
      const whole =
        reading === SHORT ? reader.integer % POWERS_OF_TEN[reader.scale] === 0 : isWhole(reader.exact(reading));
      if (!whole) this.fractional = { text: batch.text(row, reader.column), place: batch.place(row) };
    }
  }

  total(group: number): Exact {
    if (!this.reader) return exact(BigInt(this.records[group] ?? 0));
    this.sums.reserve(group + 1);
    return this.sums.totals(group).sum;
  }
}
