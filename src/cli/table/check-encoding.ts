// Text in an encoding that has to be given is refused, but only in the columns that the command uses.

import { isOtherScript, unknownEncoding } from '../io/encoding.js';
import type { Table } from './table.js';

/** Refuses such a header, unless the column in use has an ASCII name. */
export function checkName(table: Table, column: number): void {
  if (!/^[ -~]*$/.test(table.names[column]) && table.hasForeignHeader) throw unknownEncoding(table.place);
}

/** Refuses a column that has such cells in the sample. */
export function checkCells(table: Table, column: number): void {
  for (const batch of table.isReadable ? [] : table.sampledBatches()) {
    for (let row = 0, at = 2 * column; row < batch.count; row++, at += 2 * batch.width) {
      const end = batch.bounds[at + 1];
      if (isOtherScript(batch.bytes.subarray(batch.bounds[at], end < 0 ? ~end : end)))
        throw unknownEncoding(batch.place(row));
    }
  }
}
