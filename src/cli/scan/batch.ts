import type { CellPlan, Cells } from '../cells/cells.js';
import { type Decode, decoderFor } from '../io/encoding.js';
import type { Place } from '../messages.js';
import { type Dialect, type Plan, SPACE } from './plan.js';
import { paddedBuffer, paddedView, type Room, smallRoom } from './room.js';

/** What a scanner met besides records. */
export interface Notes {
  /** The start and end of each comment line. */
  readonly comments: number[];
  /** How many records start with `#`, and the row of the first. */
  hashes: number;
  firstHash?: number;
  /** The first record with too few cells. */
  short?: { readonly row: number; readonly cells: number };
  /** The first record in which quotes join lines that each have a full row's separators. */
  joined?: number;
}

/** Finds records and their cells in bytes. */
export interface Scanner {
  /** The number of the line on which the next record starts. */
  line: number;
  /**
   * Fills a batch with whole records of its bytes from `from` on, and returns where it stopped. `bytes[end]` is a line
   * feed that is not part of the input. `final` says that no more bytes follow, in which case they end with a line end.
   */
  scan(batch: Batch, from: number, end: number, final: boolean): number;
}

/** The bytes end before the record does. */
export const INCOMPLETE = -1;

function escapesOf({ json, quoting }: Dialect): (text: string) => string {
  if (json) return (text) => JSON.parse(`"${text}"`);
  if (quoting === 'backslash') return (text) => text.replace(/\\(["\\])|"(")/g, '$1$2');
  return (text) => text.replaceAll('""', '"');
}

/** Some records, as positions in bytes. Everything in it is overwritten by the next scan. */
export class Batch {
  readonly file: string;
  /** Whether the bytes are UTF-8. */
  readonly unicode: boolean;
  bytes!: Buffer;
  words!: DataView;
  count = 0;
  width = 0;
  capacity = 0;
  /** Where each record starts, and where it ends, after its line end. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Each record's line, counted from `firstLine`. */
  readonly lines: Float64Array;
  firstLine = 0;
  /** 1 for a row of nothing but separators. */
  readonly hollow: Uint8Array;
  /** Each cell's start and end, inside any quotes, row by row. A cell that holds escapes has `~end` for its end. */
  readonly bounds: Int32Array;
  notes: Notes = { comments: [], hashes: 0 };
  /** The columns that have been read, in the order in which their values stand in the room. */
  readonly parsed = new Map<CellPlan, Cells>();
  /** The plans by which a command has asked for columns, which it is likely to do again. */
  readonly asked = new Set<CellPlan>();
  private readonly decode: Decode;
  private readonly resolveEscapes: (text: string) => string;
  /** The records' bytes as Latin-1. Cutting ASCII cells from it is several times faster than decoding each. */
  private latin1: string | undefined;

  constructor(
    { file, dialect }: Pick<Plan, 'file' | 'dialect'>,
    readonly room: Room = smallRoom(),
    bytes: Buffer = paddedBuffer(0),
  ) {
    this.file = file;
    this.unicode = dialect.encoding.startsWith('utf-');
    this.decode = decoderFor(dialect.encoding);
    this.resolveEscapes = escapesOf(dialect);
    ({ starts: this.starts, ends: this.ends, lines: this.lines, hollow: this.hollow, bounds: this.bounds } = room);
    this.use(bytes);
  }

  /** Turns to a padded buffer. */
  use(bytes: Buffer): void {
    this.bytes = bytes;
    this.words = paddedView(bytes);
  }

  clear(width: number): void {
    this.width = width;
    this.capacity = Math.min(this.room.rows, Math.floor(this.room.cells / width));
    this.count = 0;
    this.firstLine = 0;
    this.notes = { comments: [], hashes: 0 };
    this.parsed.clear();
    this.latin1 = undefined;
  }

  /** Drops all records but those in `rows`, which ascend. */
  keep(rows: readonly number[]): void {
    const { starts, ends, lines, hollow, bounds, width, firstLine } = this;
    this.clear(width);
    this.firstLine = firstLine;
    for (const row of rows) {
      const to = this.count++;
      starts[to] = starts[row];
      ends[to] = ends[row];
      lines[to] = lines[row];
      hollow[to] = hollow[row];
      for (let i = 0; i < 2 * width; i++) bounds[2 * width * to + i] = bounds[2 * width * row + i];
    }
  }

  place(row: number): Place {
    return { file: this.file, line: this.firstLine + this.lines[row] || undefined };
  }

  /** A cell's text, without quotes or padding, and with accents composed. */
  text(row: number, column: number): string {
    const { bytes, bounds } = this;
    const at = 2 * (row * this.width + column);
    const start = bounds[at];
    const end = bounds[at + 1];
    if (start === end) return '';
    let bits = end < 0 ? 0x80 : 0;
    for (let p = start; p < end; p++) bits |= bytes[p];
    if (bits >= 0x80) return this.textAt(start, end);
    const first = this.starts[0];
    this.latin1 ??= bytes.toString('latin1', first, this.ends[this.count - 1]);
    const text = this.latin1.slice(start - first, end - first);
    return bytes[start] > SPACE && bytes[end - 1] > SPACE ? text : text.trim();
  }

  /** As `text`, for a cell's two bounds, and if `padded` with its blanks. The result keeps no other text alive. */
  textAt(start: number, end: number, padded = false): string {
    const raw = this.decode(this.bytes, start, end < 0 ? ~end : end);
    const text = end < 0 ? this.resolveEscapes(raw) : raw;
    return (padded ? text : text.trim()).normalize();
  }
}
