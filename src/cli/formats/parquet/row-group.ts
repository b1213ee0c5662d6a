import type { OpenFile } from '../../io/input.js';
import { readSource } from '../../io/source.js';
import { MAX_RECORD_BYTES } from '../../limits.js';
import { COMMA, LF, QUOTE } from '../../scan/plan.js';
import { CsvBuilder } from '../csv-builder.js';
import { loadParquet } from './library.js';
import { nestedPage } from './nested.js';
import { type ColumnChunk, type DataPage, PageReader } from './pages.js';
import type { Leaf, ParquetColumn } from './schema.js';

/** Written as the first cell if that column is unused, because the kernel rejects rows that start with a separator. */
const FILLER = '_'.charCodeAt(0);

/** A row group, and what is to be read of it. It is plain data. */
export interface RowGroupJob {
  readonly file: OpenFile;
  readonly rows: number;
  readonly width: number;
  /** The columns in use, each with its index and the chunks of its leaves. The others are left empty. */
  readonly columns: readonly {
    readonly place: number;
    readonly column: ParquetColumn;
    readonly chunks: readonly ColumnChunk[];
  }[];
}

/** A column's read position within its pages. */
class PageCursor {
  words: DataView = new DataView(new ArrayBuffer(0));
  offsets: Int32Array = new Int32Array(0);
  numbers: Int32Array = new Int32Array(0);
  row = 0;

  /** `commas` is the number of separators between the previous used column and this one. */
  constructor(
    private readonly pages: Iterator<DataPage, void>,
    readonly commas: number,
  ) {}

  /** The number of rows left in the current page. Moves to the next page first if there are none. */
  available(): number {
    if (this.row === this.numbers.length) {
      const { value: page } = this.pages.next();
      if (!page) throw new Error('a column has fewer rows than its row group');
      const { bytes, offsets } = page.cells;
      Object.assign(this, {
        words: new DataView(bytes.buffer, bytes.byteOffset),
        offsets,
        numbers: page.numbers,
        row: 0,
      });
    }
    return this.numbers.length - this.row;
  }
}

/**
 * For each row being written: first the total length of its cells, and after `layOut` its write position. Rows are
 * written a column at a time, which keeps the loops simple.
 */
const rowPositions = new Int32Array(4096);

function addLengths({ numbers, offsets, row: from }: PageCursor, count: number): void {
  for (let row = 0; row < count; row++) {
    const number = numbers[from + row];
    if (number >= 0) rowPositions[row] = Math.min(rowPositions[row] + offsets[number + 1] - offsets[number], 2 ** 30);
  }
}

function copyCells({ numbers, offsets, words, commas, row: from }: PageCursor, count: number, out: DataView): void {
  for (let row = 0; row < count; row++) {
    const number = numbers[from + row];
    let at = rowPositions[row] + commas;
    if (number >= 0) {
      const end = offsets[number + 1];
      let p = offsets[number];
      for (; p + 4 <= end; p += 4, at += 4) out.setInt32(at, words.getInt32(p, true), true);
      for (; p < end; p++) out.setInt8(at++, words.getInt8(p));
    }
    rowPositions[row] = at;
  }
}

/**
 * Turns the lengths of up to `count` rows into start positions, and fills their space in `out` with commas and line
 * ends. Stops once `out` has `size` bytes, and returns the number of rows.
 */
function layOut({ width, columns }: RowGroupJob, count: number, size: number, out: CsvBuilder): number {
  const filler = columns[0]?.place === 0 ? 0 : 1;
  const lengthOf = (cells: number) => (cells + filler + width === 1 ? 3 : cells + filler + width);
  let [rows, total] = [0, 0];
  for (; rows < count && out.length + total < size; rows++) total += lengthOf(rowPositions[rows]);
  if (total > size + MAX_RECORD_BYTES)
    throw new Error(`a row is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB`);
  out.reserve(total);
  const { bytes } = out;
  let at = out.length;
  bytes.fill(COMMA, at, at + total);
  for (let row = 0; row < rows; row++) {
    const length = lengthOf(rowPositions[row]);
    // Write `""` for a single empty cell, since most readers skip a blank line.
    if (rowPositions[row] + filler + width === 1) bytes.fill(QUOTE, at, at + 2);
    if (filler) bytes[at] = FILLER;
    rowPositions[row] = at + filler;
    at += length;
    bytes[at - 1] = LF;
  }
  out.length = at;
  return rows;
}

/** Writes up to `available` rows, or until there are `size` bytes, and returns how many it wrote. */
function addRows(
  cursors: readonly PageCursor[],
  job: RowGroupJob,
  available: number,
  size: number,
  out: CsvBuilder,
): number {
  const count = Math.min(available, rowPositions.length);
  rowPositions.fill(0, 0, count);
  for (const cursor of cursors) addLengths(cursor, count);
  const rows = layOut(job, count, size, out);
  const view = new DataView(out.bytes.buffer, out.bytes.byteOffset);
  for (const cursor of cursors) {
    copyCells(cursor, rows, view);
    cursor.row += rows;
  }
  return rows;
}

/**
 * A row group as CSV, in chunks of about `size` bytes. Keeps its compressed columns in memory, and one page of each.
 */
export async function* rowGroupText(job: RowGroupJob, size: number): AsyncGenerator<Buffer, void, undefined> {
  const { file, rows, columns } = job;
  const library = await loadParquet(columns.flatMap(({ chunks }) => chunks.map(({ codec }) => codec)));
  const cursors = columns.map(({ place, column, chunks }, i) => {
    const pagesOf = (leaf: Leaf) => {
      const chunk = chunks[column.leaves.indexOf(leaf)];
      const bytes = Buffer.allocUnsafeSlow(chunk.length);
      readSource(file, chunk.start, chunk.start + chunk.length, bytes, 0);
      return new PageReader(library, leaf, chunk).pages(bytes);
    };
    const values = chunks.reduce((total, chunk) => total + chunk.values, 0);
    if (!column.nested && values !== rows)
      throw new Error('a column has a different number of rows from its row group');
    const pages = column.nested
      ? [nestedPage(library, column, pagesOf, rows, values)].values()
      : pagesOf(column.leaves[0]);
    return new PageCursor(pages, place - (columns[i - 1]?.place ?? 0));
  });
  const out = new CsvBuilder(Math.min(size, rows * (job.width + 10 * columns.length)) + 1024);
  for (let left = rows; left > 0; ) {
    const count = cursors.reduce((least, cursor) => Math.min(least, cursor.available()), left);
    left -= addRows(cursors, job, count, size, out);
    if (out.length >= size || left === 0) yield out.take();
  }
}

/** The most bytes of CSV that a thread converts ahead of time for one row group. */
export const MAX_PART_BYTES = 48 << 20;

/**
 * A whole row group as CSV, or undefined if it is too long or damaged. The main thread then converts it itself, so that
 * any error is reported in file order.
 */
export async function convertRowGroup(job: RowGroupJob): Promise<Uint8Array | undefined> {
  try {
    for await (const text of rowGroupText(job, MAX_PART_BYTES)) return text.length < MAX_PART_BYTES ? text : undefined;
  } catch {
    // The main thread will hit the same error, and report it.
  }
  return undefined;
}
