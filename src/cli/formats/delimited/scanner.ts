import { type RowReader, rowReader } from '../../detect/rows.js';
import { CommandError } from '../../messages.js';
import { type Batch, INCOMPLETE, KERNEL_RETRY_RECORDS } from '../../scan/batch.js';
import { BACKSLASH, CR, LF, QUOTE, type ScanPlan, SPACE } from '../../scan/plan.js';
import { isBlank, nextLine, RowScanner } from '../../scan/rows.js';

const NOT_QUOTED = -2;

/** Scans CSV and its relatives, and plain lines. */
export class DelimitedScanner extends RowScanner {
  private readonly delimiter: number;
  private readonly quotes: boolean;
  private breaks = 0;
  private escaped = false;

  constructor(plan: ScanPlan, line?: number) {
    super(plan, line);
    this.delimiter = plan.dialect.delimiter;
    this.quotes = plan.dialect.quoting !== 'none';
  }

  /** The kernel takes the ordinary records, and `scanRecord` each of the others. */
  protected override fill(batch: Batch, from: number, end: number, final: boolean): number {
    const { bytes, ends, kernel } = batch;
    const { delimiter, quoting, ruled, comment = -1 } = this.plan.dialect;
    if (!kernel || ruled || quoting === 'backslash' || this.otherLineEnd !== LF)
      return super.fill(batch, from, end, final);
    const { capacity, width, addresses } = batch;
    const quote = this.quotes ? QUOTE : -1;
    for (let p = from; ; ) {
      const before = batch.count;
      batch.count = kernel.exports.scanRows(
        bytes.byteOffset,
        p,
        end,
        before,
        capacity,
        width,
        delimiter,
        quote,
        comment,
        this.line,
        ...addresses,
      );
      const found = batch.count - before;
      this.line += found;
      const start = found > 0 ? ends[batch.count - 1] : p;
      p = this.scanRows(
        batch,
        start,
        end,
        final,
        Math.min(capacity, batch.count + (found > 0 ? 1 : KERNEL_RETRY_RECORDS)),
      );
      if (p === start) return p;
    }
  }

  scanRecord({ bytes, bounds, width }: Batch, from: number, end: number, final: boolean, base: number): number {
    const { delimiter, otherLineEnd } = this;
    const highest = Math.max(delimiter, CR);
    let cells = 0;
    let p = from;
    this.breaks = 0;
    this.hasExtraCells = false;
    for (; ; p++) {
      let start = p;
      let c = bytes[p];
      let close = NOT_QUOTED;
      let open = p;
      if ((c === QUOTE || c === SPACE) && this.quotes) {
        while (bytes[open] === SPACE && delimiter !== SPACE) open++;
        if (bytes[open] === QUOTE) close = this.findClose(bytes, open, end, final);
        if (close === INCOMPLETE) return INCOMPLETE;
        if (close >= 0) p = close;
      }
      while (c > highest || (c !== delimiter && c !== LF && c !== otherLineEnd)) c = bytes[++p];
      let stop = c === LF && p > start && bytes[p - 1] === CR ? p - 1 : p;
      if (close >= 0) {
        // With text after the closing quote, as in `"Weird" Al`, the quotes are part of the cell.
        if (isBlank(bytes, close + 1, stop)) {
          start = open + 1;
          stop = this.escaped ? ~close : close;
        } else this.looseQuotes++;
      }
      if (cells < width) {
        bounds[base + 2 * cells] = start;
        bounds[base + 2 * cells + 1] = stop;
      } else if (!isBlank(bytes, start, stop)) this.hasExtraCells = true;
      cells++;
      if (c === LF || c === otherLineEnd) break;
    }
    const next = nextLine(bytes, p, end, final, otherLineEnd);
    if (next === INCOMPLETE) return next;
    this.cells = cells;
    this.line += this.breaks + 1;
    return next;
  }

  protected splitsAsRow(line: string): boolean {
    const delimiter = String.fromCharCode(this.delimiter);
    const bare = this.quotes ? line.replace(/"[^"]*"/g, '') : line;
    const cells = bare.split(delimiter);
    const { width } = this.plan;
    if (this.quotes && cells.slice(0, width).some((cell) => cell.trimStart().startsWith('"'))) return true;
    return cells.length >= width && cells.slice(width).join('').trim() === '';
  }

  /** The position of the quote that closes the one at `open`. */
  private findClose(bytes: Buffer, open: number, end: number, final: boolean): number {
    const { multiline, quoting } = this.plan.dialect;
    const highest = quoting === 'backslash' ? BACKSLASH : QUOTE;
    let breaks = 0;
    this.escaped = false;
    for (let p = open + 1; p < end; p++) {
      const c = bytes[p];
      if (c > highest) continue;
      if (c === LF || (c === this.otherLineEnd && bytes[p + 1] !== LF)) {
        if (!multiline) return NOT_QUOTED;
        breaks++;
      } else if ((c === QUOTE || c === BACKSLASH) && (bytes[p + 1] === QUOTE || bytes[p + 1] === c)) {
        this.escaped = true;
        p++;
      } else if (c === QUOTE) {
        // On a later line, a quote that does not end a cell most likely opens another, so the first was never closed.
        if (breaks > 0 && !this.endsCell(bytes, p + 1)) throw this.unclosed();
        this.breaks += breaks;
        return p;
      }
    }
    if (final && multiline) throw this.unclosed();
    return final ? NOT_QUOTED : INCOMPLETE;
  }

  private endsCell(bytes: Buffer, from: number): boolean {
    let p = from;
    while (bytes[p] === SPACE && this.delimiter !== SPACE) p++;
    return bytes[p] === this.delimiter || bytes[p] === LF || bytes[p] === CR;
  }

  private unclosed(): CommandError {
    const cause = 'unclosed quote: a quoted cell starts on this line and does not end (see --quoting)';
    return new CommandError(cause, { file: this.plan.file, line: this.line + this.breaks });
  }
}

export const delimitedRows: RowReader = rowReader(DelimitedScanner);
