import { type Chunks, takeHead } from '../io/input.js';
import { MAX_COLUMNS, MAX_RECORD_BYTES } from '../limits.js';
import { type Batch, CR, LF, type Scanner } from '../scan/batch.js';
import { missingLineEnd } from '../scan/batches.js';
import { DelimitedScanner, type Dialect, INCOMPLETE, tooManyColumns } from '../scan/delimited.js';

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
}

/** The first line end outside quotes, unless that is a stray CR among line feeds. */
function usualLineEnd(head: Buffer): string {
  const text = head.toString('latin1');
  const unquoted = text.slice(0, 1 << 16).replace(/(?<=^|[,;\t|\r\n\xbf])"[^"]*(?:""[^"]*)*"/g, '');
  const ends = unquoted.match(/\r\n?|\n/g) ?? text.match(/\r\n?|\n/) ?? ['\n'];
  const others = ends.filter((end) => end !== '\r');
  return others.length * 2 < ends.length ? '\r' : others[0];
}

/** Takes a megabyte from `chunks`, or more if that does not hold a few lines. */
export async function takeSample(chunks: Chunks, file: string): Promise<Sample> {
  let piecesWithLineEnd = 0;
  const { head, whole } = await takeHead(chunks, (length, latest) => {
    if (latest.includes(LF) || latest.includes(CR)) piecesWithLineEnd++;
    return length > MAX_RECORD_BYTES || (length >= SAMPLE_BYTES && piecesWithLineEnd >= 3);
  });
  const newline = usualLineEnd(head);
  const tail = `${whole ? missingLineEnd(head.at(-1), newline) : ''}\n`;
  const bytes = Buffer.concat([head, Buffer.from(tail)]);
  return { file, head: bytes.subarray(0, head.length), bytes, whole, newline };
}

/** Up to `limit` records of a sample that have content, however wide each is. */
export function sampleRows(sample: Sample, dialect: Dialect, from: Offset, limit: number): Row[] {
  const { bytes, file, whole } = sample;
  const scanner = new DelimitedScanner(dialect, file, MAX_COLUMNS, from.line);
  const { batch } = scanner;
  batch.clear(bytes);
  const rows: Row[] = [];
  for (let at = from, found = 0; found < limit && at.start < bytes.length - 1; ) {
    const start = scanner.scanRecord(bytes, at.start, bytes.length - 1, whole, 0);
    if (start === INCOMPLETE) break;
    if (scanner.cells > MAX_COLUMNS) throw tooManyColumns(file, at.line);
    const cells: string[] = [];
    for (let i = 0; i < scanner.cells; i++) cells.push(batch.textAt(batch.bounds[2 * i], batch.bounds[2 * i + 1]));
    const row = { start: at.start, line: at.line, cells, next: { start, line: scanner.line } };
    if (filled(row) > 0) {
      rows.push(row);
      found++;
    }
    at = row.next;
  }
  return rows;
}

/** The number of cells in a row that are not empty. */
export function filled({ cells }: Row): number {
  return cells.reduce((count, cell) => count + (cell === '' ? 0 : 1), 0);
}

/** The records from `start` to the end of the sample. */
export function* sampleBatches({ bytes, whole }: Sample, scanner: Scanner, start: number): Generator<Batch> {
  for (let from = start; ; ) {
    from = scanner.scan(bytes, from, bytes.length - 1, whole);
    if (scanner.batch.count === 0) return;
    yield scanner.batch;
  }
}

/** The most common of some numbers, the earliest among equals, and how often it occurs. */
export function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best = { value: 0, count: 0 };
  for (const [value, count] of counts) if (count > best.count) best = { value, count };
  return best;
}
