import type { Decode } from '../io/encoding.js';
import { MAX_COLUMNS } from '../limits.js';
import { CommandError, warn } from '../messages.js';
import { Batch, CR, LF, QUOTE, type Scanner, SPACE, TAB } from './batch.js';

/** The delimiter of a file that has one column. */
export const NO_DELIMITER = LF;

/** How the records and cells of a delimited file are marked off. */
export interface Dialect {
  readonly delimiter: number;
  /** Whether a quoted cell may go on past its line. If not, a quote that its line leaves open is ordinary text. */
  readonly multiline: boolean;
  /** The usual line end. A lone CR ends a line only if this is one. */
  readonly newline: string;
  readonly decode: Decode;
}

/** The bytes end before the record does. */
export const INCOMPLETE = -1;
const NOT_QUOTED = -2;

/** Scans CSV and its relatives, and plain lines. */
export class DelimitedScanner implements Scanner {
  readonly batch: Batch;
  /** The number of cells in the record that was scanned last. */
  cells = 0;
  /** Whether rows with no content are passed on. Blank lines are, only where there is one column. */
  keepEmpty = false;
  /** Whether the first row with too few cells has yet to get its warning. */
  warnIfShort = false;
  private readonly delimiter: number;
  private readonly multiline: boolean;
  private readonly otherLineEnd: number;
  /** Whether that record has content in a cell for which the batch has no column. */
  private surplus = false;
  private breaks = 0;
  private escaped = false;

  constructor(
    dialect: Dialect,
    file: string,
    width: number,
    public line = 1,
  ) {
    this.batch = new Batch(file, width, dialect.decode, (text) => text.replaceAll('""', '"'));
    this.delimiter = dialect.delimiter;
    this.multiline = dialect.multiline;
    this.otherLineEnd = dialect.newline === '\r' ? CR : LF;
  }

  scan(bytes: Buffer, from: number, end: number, final: boolean): number {
    const { batch } = this;
    const { width, capacity, starts, ends, lines, hollow, bounds } = batch;
    batch.clear(bytes);
    let row = 0;
    let p = from;
    while (row < capacity && p < end) {
      const line = this.line;
      const base = 2 * row * width;
      const next = this.scanRecord(bytes, p, end, final, base);
      if (next === INCOMPLETE) break;
      const empty = (bounds[base] === bounds[base + 1] || bytes[p] <= SPACE) && this.isEmpty(bytes, p, next, base);
      if (this.cells !== width) this.fit(base, line, empty);
      starts[row] = p;
      ends[row] = next;
      lines[row] = line;
      hollow[row] = empty && width > 1 ? 1 : 0;
      if (!empty || (this.keepEmpty && (width === 1 || this.cells > 1))) row++;
      p = next;
    }
    batch.count = row;
    return p;
  }

  /** Scans one record, puts its cells' bounds at `base`, and returns where the next record starts. */
  scanRecord(bytes: Buffer, from: number, end: number, final: boolean, base: number): number {
    const { delimiter, otherLineEnd } = this;
    const { bounds, width } = this.batch;
    const highest = Math.max(delimiter, CR);
    let cells = 0;
    let p = from;
    this.breaks = 0;
    this.surplus = false;
    for (; ; p++) {
      let start = p;
      let c = bytes[p];
      let close = NOT_QUOTED;
      let open = p;
      if (c === QUOTE || c === SPACE) {
        while (bytes[open] === SPACE && delimiter !== SPACE) open++;
        if (bytes[open] === QUOTE) close = this.findClose(bytes, open, end, final);
        if (close === INCOMPLETE) return INCOMPLETE;
        if (close >= 0) p = close;
      }
      while (c > highest || (c !== delimiter && c !== LF && c !== otherLineEnd)) c = bytes[++p];
      let stop = c === LF && p > start && bytes[p - 1] === CR ? p - 1 : p;
      // With text after the closing quote, as in `"Weird" Al`, the quotes are part of the cell.
      if (close >= 0 && isBlank(bytes, close + 1, stop)) {
        start = open + 1;
        stop = this.escaped ? ~close : close;
      }
      if (cells < width) {
        bounds[base + 2 * cells] = start;
        bounds[base + 2 * cells + 1] = stop;
      } else if (!isBlank(bytes, start, stop)) this.surplus = true;
      cells++;
      if (c === LF || c === otherLineEnd) break;
    }
    if (p >= end || (bytes[p] === CR && p + 1 === end && !final)) return INCOMPLETE;
    this.cells = cells;
    this.line += this.breaks + 1;
    return bytes[p] === CR && p + 1 < end && bytes[p + 1] === LF ? p + 2 : p + 1;
  }

  /** The position of the quote that closes the one at `open`. */
  private findClose(bytes: Buffer, open: number, end: number, final: boolean): number {
    let breaks = 0;
    this.escaped = false;
    for (let p = open + 1; p < end; p++) {
      const c = bytes[p];
      if (c > QUOTE) continue;
      if (c === LF || (c === this.otherLineEnd && bytes[p + 1] !== LF)) {
        if (!this.multiline) return NOT_QUOTED;
        breaks++;
      } else if (c === QUOTE && bytes[p + 1] === QUOTE) {
        this.escaped = true;
        p++;
      } else if (c === QUOTE) {
        // Lines on, a quote that does not end a cell most likely opens another.
        if (breaks > 0 && !this.endsCell(bytes, p + 1)) throw this.unclosed();
        this.breaks += breaks;
        return p;
      }
    }
    if (final && this.multiline) throw this.unclosed();
    return final ? NOT_QUOTED : INCOMPLETE;
  }

  private endsCell(bytes: Buffer, from: number): boolean {
    let p = from;
    while (bytes[p] === SPACE && this.delimiter !== SPACE) p++;
    return bytes[p] === this.delimiter || bytes[p] === LF || bytes[p] === CR;
  }

  private unclosed(): CommandError {
    const place = { file: this.batch.file, line: this.line + this.breaks };
    return new CommandError('unclosed quote: a quoted cell starts on this line and does not end', place);
  }

  /** Whether a record has no content. A lone `""` is how a single column says that a value is missing. */
  private isEmpty(bytes: Buffer, start: number, end: number, base: number): boolean {
    const { bounds, width } = this.batch;
    if (this.cells === 1) return isBlank(bytes, start, end);
    for (let at = base; at < base + 2 * Math.min(this.cells, width); at += 2) {
      if (!isBlank(bytes, bounds[at], bounds[at + 1])) return false;
    }
    return !this.surplus;
  }

  /** Refuses a record that is too wide, and pads one that is too narrow. */
  private fit(base: number, line: number, empty: boolean): void {
    const { bounds, width, file } = this.batch;
    const { cells } = this;
    const counts = `${cells} ${cells === 1 ? 'cell' : 'cells'} in a table of ${width}`;
    if (cells > MAX_COLUMNS) throw tooManyColumns(file, line);
    if (this.surplus)
      throw new CommandError(`${counts}; quote cells that hold the separator, or give --delimiter`, { file, line });
    if (cells > width) return;
    bounds.fill(0, base + 2 * cells, base + 2 * width);
    if (empty || !this.warnIfShort) return;
    this.warnIfShort = false;
    warn(`${counts}; the absent cells of short rows count as empty`, { file, line });
  }
}

export function tooManyColumns(file: string, line: number): CommandError {
  return new CommandError(`more columns than the limit of ${MAX_COLUMNS}`, { file, line });
}

function isBlank(bytes: Buffer, start: number, end: number): boolean {
  for (let p = start; p < end; p++) {
    const c = bytes[p];
    if (c !== SPACE && c !== TAB && c !== CR && c !== LF) return false;
  }
  return end >= 0;
}
