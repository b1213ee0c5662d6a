import { MAX_COLUMNS } from '../limits.js';
import { Batch, INCOMPLETE } from '../scan/batch.js';
import { type BatchBuffers, smallBuffers } from '../scan/buffers.js';
import { type Dialect, HASH, type ScanPlan } from '../scan/plan.js';
import { type RowScanner, tooManyColumns } from '../scan/rows.js';
import type { FileSample, Offset } from './sample.js';

/** A record of a sample, with as many cells as it has. */
export interface SampleRow extends Offset {
  readonly cells: readonly string[];
  readonly next: Offset;
  /** Whether a cell has text after its closing quote. */
  readonly hasTextAfterQuote: boolean;
  /** How many `#` it starts with, up to two. */
  readonly hashes: number;
}

/** Reads up to `limit` non-empty records of a sample. Each keeps all its cells, or at most `width` if that is given. */
export type RowReader = (
  sample: FileSample,
  dialect: Dialect,
  from: Offset,
  limit: number,
  width?: number,
) => SampleRow[];

/** Each record's cells are copied out before the next is scanned, so all samples can share these buffers. */
let sharedBuffers: BatchBuffers | undefined;

export function rowReader(Scanner: new (plan: ScanPlan, line: number) => RowScanner): RowReader {
  return ({ bytes, file, whole }, dialect, from, limit, width = MAX_COLUMNS) => {
    // The table's width is not known yet. A width of 0 stops `##` lines being taken for comments by their cell count.
    const plan = { file, dialect, width: 0, keepEmpty: false };
    const scanner = new Scanner(plan, from.line);
    sharedBuffers ??= smallBuffers();
    const batch = new Batch(plan, sharedBuffers, bytes);
    batch.clear(width);
    const end = bytes.length - 1;
    const rows: SampleRow[] = [];
    for (let at = from.start; rows.length < limit && at < end; ) {
      const { line, looseQuotes } = scanner;
      const nonRecord = scanner.nonRecordAt(bytes, at, end);
      const start = nonRecord ? scanner.skipLine(bytes, at, end, whole) : scanner.scanRecord(batch, at, end, whole, 0);
      if (start === INCOMPLETE) break;
      if (scanner.cells > MAX_COLUMNS) throw tooManyColumns(file, line);
      const cells: string[] = [];
      for (let i = 0; !nonRecord && i < Math.min(scanner.cells, width); i++)
        cells.push(batch.textAt(batch.bounds[2 * i], batch.bounds[2 * i + 1]));
      const hashes = bytes[at] !== HASH ? 0 : bytes[at + 1] === HASH ? 2 : 1;
      const next = { start, line: scanner.line };
      const row = { start: at, line, cells, next, hasTextAfterQuote: scanner.looseQuotes > looseQuotes, hashes };
      if (countNonEmpty(row) > 0) rows.push(row);
      at = start;
    }
    return rows;
  };
}

export function columnOf(rows: readonly SampleRow[], index: number): string[] {
  return rows.map((row) => row.cells[index] ?? '');
}

/** The rows, with each cell that `--na` lists replaced by `NA`. */
export function withMissing(rows: readonly SampleRow[], na: readonly string[] = []): readonly SampleRow[] {
  if (na.length === 0) return rows;
  return rows.map((row) => ({ ...row, cells: row.cells.map((cell) => (cell && na.includes(cell) ? 'NA' : cell)) }));
}

/** The number of cells in a row that are not empty. */
export function countNonEmpty({ cells }: SampleRow): number {
  return cells.reduce((count, cell) => count + (cell === '' ? 0 : 1), 0);
}

export function hasCells(row: SampleRow, cells: readonly string[]): boolean {
  return row.cells.length === cells.length && cells.every((cell, i) => cell === row.cells[i]);
}

/** The most common value (the earliest, if several tie) and how often it occurs. */
export function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best = { value: 0, count: 0 };
  for (const [value, count] of counts) if (count > best.count) best = { value, count };
  return best;
}

export function usualWidth(rows: readonly SampleRow[]): number {
  return commonest(rows.map((row) => row.cells.length)).value;
}

/** The rows without the `##` lines whose cell count differs from that of the other rows. */
export function withoutComments(rows: readonly SampleRow[]): readonly SampleRow[] {
  if (!rows.some((row) => row.hashes === 2)) return rows;
  const width = usualWidth(rows.filter((row) => row.hashes < 2));
  return width > 1 ? rows.filter((row) => row.hashes < 2 || row.cells.length === width) : rows;
}
