import type { CellPlan, Cells } from '../cells/cells.js';
import { type Decode, decoderFor } from '../io/encoding.js';
import type { Place } from '../messages.js';
import { type BatchBuffers, paddedBuffer, paddedView, smallBuffers } from './buffers.js';
import type { TextKernel } from './kernel.js';
import { type Dialect, type ScanPlan, SPACE } from './plan.js';

/** A line, and where in the bytes it starts and ends. */
export interface Span {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** What a scanner found besides ordinary records. */
export interface ScanNotes {
  /** The start and end of each comment line. */
  readonly comments: number[];
  readonly rules: Span[];
  /** The first line on which the header is repeated. */
  repeatedHeader?: number;
  /** How many records start with `#`, and the line of the first. */
  hashes: number;
  firstHash?: number;
  /** The first record with too few cells. */
  short?: { readonly line: number; readonly cells: number };
  /** The first multi-line record whose lines each have a full row's separators, which suggests a stray quote. */
  joined?: Span;
}

function noNotes(): ScanNotes {
  return { comments: [], rules: [], hashes: 0 };
}

/** Finds records and their cells in bytes. */
export interface Scanner {
  /** The number of the line on which the next record starts. */
  line: number;
  /** The bytes after the last record of a JSON list, once they have been read. */
  readonly closing?: Buffer;
  /**
   * Fills a batch with the complete records in its bytes from `from` on, and returns where it stopped. `bytes[end]` is
   * a sentinel line feed, not part of the input. `final` says that no more bytes follow, in which case they end with a
   * line end.
   */
  scan(batch: Batch, from: number, end: number, final: boolean): number;
  /**
   * Guesses from the nearby bytes where the first record after `from` starts, or returns -1. Scanning resumes there.
   */
  nextStart(bytes: Buffer, from: number): number;
}

/** Returned in place of a position when the bytes end before the record does. */
export const INCOMPLETE = -1;

/** When the kernel finds no record that it can scan, TypeScript scans this many before the kernel is tried again. */
export const KERNEL_RETRY_RECORDS = 16;

function unescaperFor({ quoting }: Dialect): (text: string) => string {
  if (quoting === 'json') return (text) => JSON.parse(`"${text}"`);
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
  /** Where the scan that filled it stopped. */
  stop = 0;
  width = 0;
  capacity = 0;
  /** Where each record starts, and where it ends, after its line end. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Each record's line, or 0 if it has none. */
  readonly lines: Float64Array;
  /** 1 for a row of nothing but separators. */
  readonly isBlankRow: Uint8Array;
  /** Each cell's start and end, inside any quotes, row by row. A cell that holds escapes has `~end` for its end. */
  readonly bounds: Int32Array;
  notes: ScanNotes = noNotes();
  /** The columns parsed so far, and how many cells of `buffers` their values occupy. */
  readonly parsed = new Map<CellPlan, Cells>();
  parsedCells = 0;
  /** The kernel whose memory holds `bytes` and `buffers`, if any. */
  kernel: TextKernel | undefined;
  private readonly decode: Decode;
  private readonly resolveEscapes: (text: string) => string;
  /** The records' bytes as Latin-1. Cutting ASCII cells from it is several times faster than decoding each. */
  private latin1: string | undefined;

  constructor(
    { file, dialect }: Pick<ScanPlan, 'file' | 'dialect'>,
    readonly buffers: BatchBuffers = smallBuffers(),
    bytes: Buffer = paddedBuffer(0),
  ) {
    this.file = file;
    this.unicode = dialect.encoding.startsWith('utf-');
    this.decode = decoderFor(dialect.encoding);
    this.resolveEscapes = unescaperFor(dialect);
    ({
      starts: this.starts,
      ends: this.ends,
      lines: this.lines,
      isBlankRow: this.isBlankRow,
      bounds: this.bounds,
    } = buffers);
    this.setBytes(bytes);
  }

  /** Switches to other bytes, which must be a padded buffer. */
  setBytes(bytes: Buffer): void {
    this.bytes = bytes;
    this.words = paddedView(bytes);
  }

  clear(width: number): void {
    this.width = width;
    this.capacity = Math.min(this.buffers.rows, Math.floor(this.buffers.cells / width));
    this.count = 0;
    this.parsedCells = 0;
    this.notes = noNotes();
    this.parsed.clear();
    this.latin1 = undefined;
  }

  /** The addresses at which the kernel writes records. */
  get addresses(): number[] {
    return [this.starts, this.ends, this.lines, this.isBlankRow, this.bounds].map((array) => array.byteOffset);
  }

  /** Whether it has neither a record nor a skipped comment, rule or repeated header. */
  get isEmpty(): boolean {
    const { comments, rules, repeatedHeader } = this.notes;
    return this.count + comments.length + rules.length === 0 && repeatedHeader === undefined;
  }

  place(row: number): Place {
    return { file: this.file, line: this.lines[row] || undefined };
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

  /**
   * Like `text`, given a cell's bounds. `padded` keeps surrounding whitespace. The result is not a slice of a larger
   * string, so it keeps none alive.
   */
  textAt(start: number, end: number, padded = false): string {
    const raw = this.decode(this.bytes, start, end < 0 ? ~end : end);
    const text = end < 0 ? this.resolveEscapes(raw) : raw;
    return (padded ? text : text.trim()).normalize();
  }
}

/** The comment lines found while scanning a batch. */
export function commentsOf({ bytes, notes: { comments } }: Batch): Buffer {
  const lineAt = (_: unknown, i: number) => bytes.subarray(comments[2 * i], comments[2 * i + 1]);
  return Buffer.concat(Array.from({ length: comments.length / 2 }, lineAt));
}
