import { rowScannerFor } from '../formats/formats.js';
import { type Chunks, takeHead } from '../io/input.js';
import { MAX_COLUMNS, MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { Batch, INCOMPLETE } from '../scan/batch.js';
import { missingLineEnd } from '../scan/batches.js';
import { CR, type Dialect, LF } from '../scan/plan.js';
import { paddedBuffer, type Room, smallRoom } from '../scan/room.js';
import { nextLine, otherLineEndOf, tooManyColumns } from '../scan/rows.js';

const SAMPLE_BYTES = 1 << 20;

/** The start of a file, from which its layout is detected. */
export interface Sample {
  readonly file: string;
  /** The bytes as they were read. */
  readonly head: Buffer;
  /** The same, with the last line of a whole file completed, and the line feed that scanners need after that. */
  readonly bytes: Buffer;
  readonly whole: boolean;
  readonly newline: string;
}

/** A position in a sample. */
export interface Offset {
  readonly start: number;
  readonly line: number;
}

/** A record of a sample, with as many cells as it has. */
export interface Row extends Offset {
  readonly cells: readonly string[];
  readonly next: Offset;
  /** Whether a cell has text after its closing quote. */
  readonly loose: boolean;
}

/** The first line end outside quotes, unless that is a stray CR among line feeds. */
function usualLineEnd(head: Buffer): string {
  if (!head.includes(CR)) return '\n';
  const text = head.toString('latin1');
  const unquoted = text.slice(0, 1 << 16).replace(/(?<=^|[,;\t|\r\n\xbf])"[^"]*(?:""[^"]*)*"/g, '');
  const ends = unquoted.match(/\r\n?|\n/g) ?? text.match(/\r\n?|\n/) ?? ['\n'];
  const others = ends.filter((end) => end !== '\r');
  return others.length * 2 < ends.length ? '\r' : others[0];
}

function countLineEnds(bytes: Buffer): number {
  const end = bytes.includes(LF) ? LF : CR;
  let count = 0;
  for (let at = bytes.indexOf(end); at >= 0; at = bytes.indexOf(end, at + 1)) count++;
  return count;
}

/** Bytes as a sample. */
export function sampleOf(head: Buffer, whole: boolean, file: string, newline: string = usualLineEnd(head)): Sample {
  const tail = `${whole ? missingLineEnd(head.at(-1), newline) : ''}\n`;
  const bytes = paddedBuffer(head.length + tail.length);
  bytes.write(tail, head.copy(bytes));
  return { file, head: bytes.subarray(0, head.length), bytes, whole, newline };
}

/** Takes a megabyte from `chunks` after `skip` lines, or more if that does not hold a few records. */
export async function takeSample(chunks: Chunks, file: string, skip = 0): Promise<Sample> {
  let skipping = skip;
  let skipped = 0;
  let piecesWithEnd = 0;
  let isArray: boolean | undefined;
  const { head, whole } = await takeHead(chunks, (length, latest) => {
    isArray ??= /^\ufeff?\s*\[\s*\{/.test(latest.toString('utf8', 0, 64));
    if (skipping > 0) {
      skipping -= countLineEnds(latest);
      skipped = length;
    } else if (latest.includes(LF) || latest.includes(CR) || (isArray && latest.includes('}'))) piecesWithEnd++;
    return length > MAX_RECORD_BYTES || (length >= skipped + SAMPLE_BYTES && piecesWithEnd >= 3);
  });
  return sampleOf(head, whole, file);
}

/** The position `count` lines on. */
export function skipLines({ bytes, whole, newline, file }: Sample, from: Offset, count: number): Offset {
  let { start, line } = from;
  for (; line < from.line + count; line++) {
    const next = nextLine(bytes, start, bytes.length - 1, whole, otherLineEndOf({ newline }));
    if (next === INCOMPLETE && whole) break;
    if (next === INCOMPLETE)
      throw new CommandError(`--skip passes over more than the limit of ${MAX_RECORD_BYTES >> 20} MB`, { file });
    start = next;
  }
  return { start, line };
}

/** One record's cells are taken out before the next is scanned, so all samples can share their room. */
let room: Room | undefined;

/** Up to `limit` records of a sample that have content, however wide each is, unless `width` says how wide. */
export function sampleRows(sample: Sample, dialect: Dialect, from: Offset, limit: number, width = MAX_COLUMNS): Row[] {
  const { bytes, file, whole } = sample;
  const plan = { file, dialect, width, keepEmpty: false };
  const scanner = rowScannerFor(plan, from.line);
  room ??= smallRoom();
  const batch = new Batch(plan, room, bytes);
  batch.clear(width);
  const end = bytes.length - 1;
  const rows: Row[] = [];
  for (let at = from.start; rows.length < limit && at < end; ) {
    const { line, looseQuotes } = scanner;
    const isComment = bytes[at] === dialect.comment;
    const start = isComment ? scanner.skipComment(bytes, at, end, whole) : scanner.scanRecord(batch, at, end, whole, 0);
    if (start === INCOMPLETE) break;
    if (scanner.cells > MAX_COLUMNS) throw tooManyColumns(file, line);
    const cells: string[] = [];
    for (let i = 0; !isComment && i < scanner.cells; i++)
      cells.push(batch.textAt(batch.bounds[2 * i], batch.bounds[2 * i + 1]));
    const row = {
      start: at,
      line,
      cells,
      next: { start, line: scanner.line },
      loose: scanner.looseQuotes > looseQuotes,
    };
    if (filled(row) > 0) rows.push(row);
    at = start;
  }
  return rows;
}

export function columnOf(rows: readonly Row[], index: number): string[] {
  return rows.map((row) => row.cells[index] ?? '');
}

/** The rows with the cells that `--na` names made missing. */
export function withMissing(rows: readonly Row[], na: readonly string[] = []): readonly Row[] {
  if (na.length === 0) return rows;
  return rows.map((row) => ({ ...row, cells: row.cells.map((cell) => (cell && na.includes(cell) ? 'NA' : cell)) }));
}

/** The number of cells in a row that are not empty. */
export function filled({ cells }: Row): number {
  return cells.reduce((count, cell) => count + (cell === '' ? 0 : 1), 0);
}

/** The most common of some numbers, the earliest among equals, and how often it occurs. */
export function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best = { value: 0, count: 0 };
  for (const [value, count] of counts) if (count > best.count) best = { value, count };
  return best;
}
