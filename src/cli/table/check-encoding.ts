// Text that is neither UTF-8 nor Windows-1252 needs `--encoding`. Only the columns that the command uses are checked.

import { needsExplicitEncoding, unknownEncoding } from '../io/encoding.js';
import type { Table } from './table.js';

/** Throws if the header needs `--encoding`, unless this column has an ASCII name. */
export function checkName(table: Table, column: number): void {
  if (!/^[ -~]*$/.test(table.names[column]) && table.hasUndecodableHeader) throw unknownEncoding(table.place);
}

/** Throws if any of this column's cells in the sample needs `--encoding`. */
export function checkCells(table: Table, column: number): void {
  for (const batch of table.hasKnownEncoding ? [] : table.sampledBatches()) {
    for (let row = 0, at = 2 * column; row < batch.count; row++, at += 2 * batch.width) {
      const end = batch.bounds[at + 1];
      if (needsExplicitEncoding(batch.bytes.subarray(batch.bounds[at], end < 0 ? ~end : end)))
        throw unknownEncoding(batch.place(row));
    }
  }
}
