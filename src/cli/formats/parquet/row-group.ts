import type { OpenFile } from '../../io/input.js';
import { readSource } from '../../io/source.js';
import { COMMA, LF, QUOTE } from '../../scan/plan.js';
import { CsvBuilder } from '../csv-builder.js';
import { loadParquet } from './library.js';
import { nestedPage } from './nested.js';
import { type ColumnChunk, type DataPage, PageReader } from './pages.js';
import type { Column, Leaf } from './schema.js';

/** The first cell where that column is not in use. The kernel takes no row that starts with a separator. */
const FILLER = '_'.charCodeAt(0);

/** A row group, and what is to be read of it. It is plain data. */
export interface RowGroupJob {
  readonly file: OpenFile;
  /** The file from which dependencies are found. */
  readonly from: string;
  readonly rows: number;
  readonly width: number;
  /** The columns in use, each with its place and the chunks of its leaves. The others are left empty. */
  readonly columns: readonly {
    readonly place: number;
    readonly column: Column;
    readonly chunks: readonly ColumnChunk[];
  }[];
}

/** The next row of a column. */
class Cursor {
  bytes: Buffer = Buffer.alloc(0);
  offsets: Int32Array = new Int32Array(0);
  numbers: Int32Array = new Int32Array(0);
  row = 0;

  /** `commas` go before its cell. */
  constructor(
    private readonly pages: Iterator<DataPage, void>,
    readonly commas: number,
  ) {}

  /** The rows that are left in the page at hand, after turning to the next if none was. */
  available(): number {
    if (this.row === this.numbers.length) {
      const { value: page } = this.pages.next();
      if (!page) throw new Error('a column has fewer rows than its row group');
      [this.bytes, this.offsets, this.numbers, this.row] = [page.cells.bytes, page.cells.offsets, page.numbers, 0];
    }
    return this.numbers.length - this.row;
  }
}

/** Writes up to `count` rows, or until there are `size` bytes, and returns how many it wrote. */
function addRows(
  cursors: readonly Cursor[],
  { width, columns }: RowGroupJob,
  count: number,
  size: number,
  out: CsvBuilder,
): number {
  const lastCommas = width - 1 - (columns.at(-1)?.place ?? 0);
  const hasFiller = columns[0]?.place !== 0;
  let rows = 0;
  for (; rows < count && out.length < size; rows++) {
    const start = out.length;
    if (hasFiller) out.addByte(FILLER);
    for (let i = 0; i < cursors.length; i++) {
      const cursor = cursors[i];
      const number = cursor.numbers[cursor.row++];
      out.addByte(COMMA, cursor.commas);
      if (number >= 0) out.addBytes(cursor.bytes, cursor.offsets[number], cursor.offsets[number + 1]);
    }
    if (lastCommas > 0) out.addByte(COMMA, lastCommas);
    else if (out.length === start) out.addByte(QUOTE, 2);
    out.addByte(LF);
  }
  return rows;
}

/** A row group as CSV, in pieces of about `size` bytes. It holds its compressed columns, and a page of each. */
export async function* rowGroupText(job: RowGroupJob, size: number): AsyncGenerator<Buffer, void, undefined> {
  const { file, from, rows, columns } = job;
  const library = await loadParquet(
    from,
    columns.flatMap(({ chunks }) => chunks.map(({ codec }) => codec)),
  );
  const cursors = columns.map(({ place, column, chunks }, i) => {
    const pagesOf = (leaf: Leaf) => {
      const chunk = chunks[column.leaves.indexOf(leaf)];
      const bytes = Buffer.allocUnsafeSlow(chunk.length);
      readSource(file, chunk.start, chunk.start + chunk.length, bytes, 0);
      return new PageReader(library, leaf, chunk).pages(bytes);
    };
    const values = chunks.reduce((total, chunk) => total + chunk.values, 0);
    if (!column.nested && values !== rows) throw new Error('a column has another number of rows than its row group');
    const pages = column.nested
      ? [nestedPage(library, column, pagesOf, rows, values)].values()
      : pagesOf(column.leaves[0]);
    return new Cursor(pages, place - (columns[i - 1]?.place ?? 0));
  });
  const out = new CsvBuilder(Math.min(size, rows * (job.width + 10 * columns.length)) + 1024);
  for (let left = rows; left > 0; ) {
    const count = cursors.reduce((least, cursor) => Math.min(least, cursor.available()), left);
    left -= addRows(cursors, job, count, size, out);
    if (out.length >= size || left === 0) yield out.take();
  }
}

/** The most text that a thread makes ahead of its turn. */
export const MAX_PART_BYTES = 48 << 20;

/** A whole row group as CSV. Nothing if it is too long or damaged: the main thread then reads it, and reports that in its turn. */
export async function convertRowGroup(job: RowGroupJob): Promise<Uint8Array | undefined> {
  try {
    for await (const text of rowGroupText(job, MAX_PART_BYTES)) return text.length < MAX_PART_BYTES ? text : undefined;
  } catch {
    // As above.
  }
  return undefined;
}
