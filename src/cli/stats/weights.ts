import { isWhole } from '../../exact/value.js';
import { needsWholeWeights } from '../../series/figures.js';
import { type Cells, INVALID, MISSING } from '../cells/cells.js';
import { MAX_SCALE } from '../cells/decimal.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { evidenceOf } from '../detect/evidence.js';
import { NumberReader } from '../detect/number-reader.js';
import type { Table } from '../detect/table.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { MOST_ROWS } from '../scan/room.js';
import type { Request } from './request.js';

/** The weights of a batch's records. */
export interface Weights {
  readonly cells: Cells;
  readonly keys: DecimalKeys;
}

/** A weight that is not a whole number. */
export interface Fractional {
  readonly text: string;
  readonly place: Place;
}

/** Reads and checks the `--weights` column of one file. */
export class WeightReader {
  readonly reader: NumberReader;
  /** The first weight that is not whole. */
  fractional: Fractional | undefined;
  readonly name: string;
  private readonly keys = new DecimalKeys(MOST_ROWS);

  constructor(table: Table, wanted: string) {
    const evidence = evidenceOf(table, table.column(wanted));
    this.name = evidence.name;
    this.reader = new NumberReader(evidence);
  }

  read(batch: Batch): Weights {
    const { reader, keys } = this;
    const cells = reader.read(batch, () => {});
    keys.clear();
    keys.read(cells, 0);
    const { heads } = keys;
    const textAt = (row: number) => batch.text(row, reader.plan.column);
    for (let row = 0; row < batch.count; row++) {
      const scale = cells.scales[row];
      if (scale === INVALID) throw new CommandError(reader.complaint(textAt(row)), batch.place(row));
      if (!(heads[row] >= 0)) {
        const fault = scale === MISSING ? 'missing' : 'negative';
        throw new CommandError(`the weight in column ${quote(this.name)} is ${fault}`, batch.place(row));
      }
      if (this.fractional || (scale <= MAX_SCALE ? Number.isInteger(heads[row]) : isWhole(cells.exact(row)))) continue;
      this.fractional = { text: textAt(row), place: batch.place(row) };
    }
    return { cells, keys };
  }
}

/** Figures that have no meaning under the weights are an error if `-s` named them, and otherwise left undefined. */
export function checkWeights(fractional: Fractional | undefined, { figures, named }: Request): void {
  const undefinedOnes = figures.filter(needsWholeWeights).map(({ name }) => name);
  if (!fractional || undefinedOnes.length === 0) return;
  const cause = `the weight ${quote(fractional.text)} is not whole, which leaves ${undefinedOnes.join(', ')} undefined`;
  const text = `${cause}; median, pstdev and pvariance take any weights`;
  if (named) throw new CommandError(text, fractional.place);
  warn(text, fractional.place);
}
