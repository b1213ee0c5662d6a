import { MAX_COLUMNS } from '../limits.js';
import { CommandError } from '../messages.js';
import { type Batch, INCOMPLETE, type Scanner } from './batch.js';
import { CR, type Dialect, HASH, LF, type ScanPlan, SPACE, TAB } from './plan.js';
import { HeaderFilter } from './repeated-header.js';
import { isFrameLine } from './table-borders.js';

export function tooManyColumns(file: string, line: number): CommandError {
  return new CommandError(`more columns than the limit of ${MAX_COLUMNS}`, { file, line });
}

export function isBlank(bytes: Buffer, start: number, end: number): boolean {
  for (let p = start; p < end; p++) {
    const c = bytes[p];
    if (c !== SPACE && c !== TAB && c !== CR && c !== LF) return false;
  }
  return end >= 0;
}

/** Where the line after the one at `from` starts, or `INCOMPLETE`. A lone CR ends a line if it is `otherLineEnd`. */
export function nextLine(bytes: Buffer, from: number, end: number, final: boolean, otherLineEnd: number): number {
  let p = from;
  while (bytes[p] !== LF && bytes[p] !== otherLineEnd) p++;
  if (p >= end || (bytes[p] === CR && p + 1 === end && !final)) return INCOMPLETE;
  return bytes[p] === CR && p + 1 < end && bytes[p + 1] === LF ? p + 2 : p + 1;
}

export function otherLineEndOf({ newline }: Pick<Dialect, 'newline'>): number {
  return newline === '\r' ? CR : LF;
}

/** The base of the table scanners. It handles lines that are not records, and empty, short or over-wide rows. */
export abstract class RowScanner implements Scanner {
  /** The number of cells in the record that was scanned last. */
  cells = 0;
  /** How many cells had text after their closing quote. */
  looseQuotes = 0;
  /** Whether the last record scanned has content in a cell past the batch's last column. */
  protected hasExtraCells = false;
  protected readonly otherLineEnd: number;
  private readonly comment: number;
  private readonly headerFilter: HeaderFilter | undefined;

  constructor(
    protected readonly plan: ScanPlan,
    public line = 1,
  ) {
    this.otherLineEnd = otherLineEndOf(plan.dialect);
    this.comment = plan.dialect.comment ?? -1;
    this.headerFilter = plan.header && new HeaderFilter(plan.header);
  }

  /** Scans one record, puts its cells' bounds at `base`, and returns where the next record starts. */
  abstract scanRecord(batch: Batch, from: number, end: number, final: boolean, base: number): number;

  scan(batch: Batch, from: number, end: number, final: boolean): number {
    batch.clear(this.plan.width);
    const stop = this.fill(batch, from, end, final);
    this.headerFilter?.apply(batch);
    return stop;
  }

  nextStart(bytes: Buffer, from: number): number {
    return bytes.indexOf(this.otherLineEnd, from) + 1 || -1;
  }

  /** Whether the line at `from` is a comment or part of a table's border (`'rule'`). Undefined for a record. */
  nonRecordAt(bytes: Buffer, from: number, end: number): 'comment' | 'rule' | undefined {
    const { dialect, width } = this.plan;
    if (bytes[from] === this.comment) return 'comment';
    const hasHashes = bytes[from] === HASH && bytes[from + 1] === HASH && width > 1;
    if (!hasHashes && !dialect.ruled) return undefined;
    const next = nextLine(bytes, from, end, true, this.otherLineEnd);
    if (next === INCOMPLETE) return undefined;
    const line = bytes.toString('latin1', from, next);
    if (hasHashes) return this.splitsAsRow(line) ? undefined : 'comment';
    return isFrameLine(line) ? 'rule' : undefined;
  }

  /** Where the line at `from` ends, or `INCOMPLETE`. */
  skipLine(bytes: Buffer, from: number, end: number, final: boolean): number {
    const next = nextLine(bytes, from, end, final, this.otherLineEnd);
    if (next !== INCOMPLETE) this.line++;
    return next;
  }

  /** Whether a line has as many cells as the rows, or may have once its quotes are closed. */
  protected abstract splitsAsRow(line: string): boolean;

  /** Adds records to an empty batch, as `scan` does. */
  protected fill(batch: Batch, from: number, end: number, final: boolean): number {
    return this.scanRows(batch, from, end, final, batch.capacity);
  }

  /** Adds records to a batch until it has `limit`. */
  protected scanRows(batch: Batch, from: number, end: number, final: boolean, limit: number): number {
    const { bytes, width, starts, ends, lines, isBlankRow, bounds, notes } = batch;
    const { comment } = this;
    const { keepEmpty, dialect } = this.plan;
    const { ruled = false } = dialect;
    let row = batch.count;
    let p = from;
    while (row < limit && p < end) {
      const line = this.line;
      const base = 2 * row * width;
      const first = bytes[p];
      const nonRecord = first === comment || first === HASH || ruled ? this.nonRecordAt(bytes, p, end) : undefined;
      const next = nonRecord ? this.skipLine(bytes, p, end, final) : this.scanRecord(batch, p, end, final, base);
      if (next === INCOMPLETE) break;
      if (nonRecord === 'comment') notes.comments.push(p, next);
      else if (nonRecord) notes.rules.push({ line, start: p, end: next });
      else {
        const empty = (bounds[base] === bounds[base + 1] || first <= SPACE) && this.isEmpty(batch, p, next, base);
        if (this.cells !== width) this.fitToWidth(batch, row, line, empty);
        else if (this.line > line + 1 && this.joinsRows(bytes, p, next)) notes.joined ??= { line, start: p, end: next };
        if (first === HASH && notes.hashes++ === 0) notes.firstHash = line;
        starts[row] = p;
        ends[row] = next;
        lines[row] = line;
        isBlankRow[row] = empty && width > 1 ? 1 : 0;
        if (!empty || (keepEmpty && (width === 1 || this.cells > 1))) row++;
      }
      p = next;
    }
    batch.count = row;
    return p;
  }

  /** Whether each line of a record has the separators of a full row. */
  private joinsRows(bytes: Buffer, start: number, end: number): boolean {
    const { width, dialect } = this.plan;
    let cells = 1;
    for (let p = start; p < end && width > 1; p++) {
      if (bytes[p] === dialect.delimiter) cells++;
      if (bytes[p] !== this.otherLineEnd) continue;
      if (cells !== width) return false;
      cells = 1;
    }
    return width > 1;
  }

  /** Whether a record has no content. A lone `""` is how a single column says that a value is missing. */
  private isEmpty({ bytes, bounds, width }: Batch, start: number, end: number, base: number): boolean {
    if (this.cells === 1) return isBlank(bytes, start, end);
    for (let at = base; at < base + 2 * Math.min(this.cells, width); at += 2) {
      if (!isBlank(bytes, bounds[at], bounds[at + 1])) return false;
    }
    return !this.hasExtraCells;
  }

  /** Throws for a record that is too wide, and pads one that is too narrow. */
  private fitToWidth({ bounds, width, file, notes }: Batch, row: number, line: number, empty: boolean): void {
    const { cells } = this;
    if (cells > MAX_COLUMNS) throw tooManyColumns(file, line);
    if (this.hasExtraCells) {
      const help =
        'quote cells that hold the separator, or give --delimiter or --quoting; --skip and --footer leave out lines around the table';
      throw new CommandError(`${cells} cells in a table of ${width}; ${help}`, { file, line });
    }
    if (cells > width) return;
    bounds.fill(0, 2 * (row * width + cells), 2 * (row + 1) * width);
    if (!empty) notes.short ??= { line, cells };
  }
}
