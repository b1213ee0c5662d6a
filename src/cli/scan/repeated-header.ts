import type { Batch } from './batch.js';
import { HASH, type HeaderRows, SPACE } from './plan.js';

/** Removes repeated header rows from batches. */
export class HeaderFilter {
  /** 1 for each byte that can start a header row's cell in `header.column`. It rules out most records cheaply. */
  private readonly starts = new Uint8Array(256);

  constructor(private readonly header: HeaderRows) {
    for (const cells of header.rows) {
      const first = cells[header.column]?.charCodeAt(0);
      if (first) this.starts[Math.min(first, 0x80)] = 1;
    }
    this.starts[SPACE] = 1;
    // Whatever the encoding, an accented letter, a no-break space or a byte-order mark starts with one of these.
    this.starts.fill(1, 0x80);
  }

  apply(batch: Batch): void {
    const { bytes, bounds, count, width, starts, ends, lines, isBlankRow, notes } = batch;
    let row = this.next(batch, 0);
    if (row === count) return;
    notes.repeatedHeader = lines[row];
    let kept = row;
    while (row < count) {
      if (bytes[starts[row]] === HASH) notes.hashes--;
      const from = row + 1;
      row = this.next(batch, from);
      for (const array of [starts, ends, lines, isBlankRow]) array.copyWithin(kept, from, row);
      bounds.copyWithin(2 * width * kept, 2 * width * from, 2 * width * row);
      kept += row - from;
    }
    batch.count = kept;
  }

  /** The first repeated header row from `from` on, or the batch's count if there is none. */
  private next(batch: Batch, from: number): number {
    const { bytes, bounds, count, width } = batch;
    const { starts } = this;
    for (let row = from, at = 2 * (from * width + this.header.column); row < count; row++, at += 2 * width) {
      if (starts[bytes[bounds[at]]] === 1 && this.isHeader(batch, row)) return row;
    }
    return count;
  }

  private isHeader(batch: Batch, row: number): boolean {
    const { bytes, bounds, width } = batch;
    const { rows, column } = this.header;
    let p = bounds[2 * (row * width + column)];
    while (bytes[p] === SPACE) p++;
    if (this.starts[bytes[p]] === 0) return false;
    const textAt = (i: number) => batch.textAt(bounds[2 * (row * width + i)], bounds[2 * (row * width + i) + 1]);
    const cellText = textAt(column);
    return rows.some((cells) => cells[column] === cellText && cells.every((cell, i) => cell === textAt(i)));
  }
}
