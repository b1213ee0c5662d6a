import type { Batch } from './batch.js';

/** The last this many records are kept: a row of totals, and the notes below it. */
const TAIL_ROWS = 13;

/** A record with too few cells, one in which quotes join lines that look like rows, or a repeated header. */
export type IrregularRow = { readonly line: number } & (
  | { readonly kind: 'short'; readonly cells: number }
  | { readonly kind: 'joined'; readonly bytes: Uint8Array }
  | { readonly kind: 'header' }
);

/** Facts about scanned records that may lead to a warning. It is plain data, so that threads' logs can be merged. */
export class RowLog {
  rows = 0;
  /** How many records start with `#`, and the line of the first. */
  hashes = 0;
  firstHash: number | undefined;
  /** The irregular rows that have not been checked for warnings yet. */
  irregularRows: IrregularRow[] = [];
  tail: { readonly bytes: Uint8Array; readonly line: number; readonly rows: number }[] = [];
  /** The quote and the backslash, if the records hold them. */
  readonly quoteMarks = new Set<string>();

  see({ bytes, count, starts, ends, lines, notes }: Batch): void {
    const { hashes, firstHash, short, joined, repeatedHeader } = notes;
    const copy = (start: number, end: number) => Uint8Array.prototype.slice.call(bytes, start, end);
    if (repeatedHeader !== undefined) this.irregularRows.push({ kind: 'header', line: repeatedHeader });
    if (count === 0) return;
    this.rows += count;
    this.hashes += hashes;
    this.firstHash ??= firstHash;
    if (short) this.irregularRows.push({ kind: 'short', ...short });
    if (joined) this.irregularRows.push({ kind: 'joined', line: joined.line, bytes: copy(joined.start, joined.end) });
    const rows = Math.min(count, TAIL_ROWS);
    this.addToTail({ bytes: copy(starts[count - rows], ends[count - 1]), line: lines[count - rows], rows });
    const records = bytes.subarray(starts[0], ends[count - 1]);
    for (const mark of '"\\')
      if (!this.quoteMarks.has(mark) && records.includes(mark.charCodeAt(0))) this.quoteMarks.add(mark);
  }

  /**
   * Appends the log of the next records, adding `shift` to its line numbers. Only the fields of `other` are read, so it
   * may be a copy from another thread.
   */
  merge(other: RowLog, shift: number): void {
    this.rows += other.rows;
    this.hashes += other.hashes;
    if (other.firstHash !== undefined) this.firstHash ??= other.firstHash + shift;
    for (const row of other.irregularRows) this.irregularRows.push({ ...row, line: row.line + shift });
    for (const part of other.tail) this.addToTail({ ...part, line: part.line + shift });
    for (const mark of other.quoteMarks) this.quoteMarks.add(mark);
  }

  private addToTail(part: RowLog['tail'][number]): void {
    const { tail } = this;
    tail.push(part);
    while (tail.slice(1).reduce((total, { rows }) => total + rows, 0) >= TAIL_ROWS) tail.shift();
  }
}
