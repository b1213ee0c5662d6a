import type { RowGroup } from 'hyparquet';
import { indexOfColumn } from '../../detect/layout.js';
import type { Expectations } from '../../detect/options.js';
import { textCell } from '../../io/csv.js';
import { CHUNK_BYTES, type Chunks, type OpenFile } from '../../io/input.js';
import { MAX_ROW_GROUP_BYTES } from '../../limits.js';
import { systemError } from '../../messages.js';
import { showProgress } from '../../progress.js';
import { bytesOf } from '../../scan/buffers.js';
import type { TaskRunner } from '../format.js';
import { chunkOf, readMetadata } from './metadata.js';
import { MAX_PART_BYTES, type RowGroupJob, rowGroupText } from './row-group.js';
import type { ParquetColumn } from './schema.js';
import { kindOfValues } from './values.js';

/**
 * An estimate of a cell's length as text. Converting a cell takes about three times as long as scanning it, so a byte
 * costs four times as much in all.
 */
const CELL_BYTES = 12;
const COST_FACTOR = 4;

/** The indices of the columns that the command may use. Text may hold numbers, but a date or a list does not. */
function usedColumnIndices(columns: readonly ParquetColumn[], expected: Expectations): number[] {
  const names = columns.map(({ name }) => name);
  const named = [...expected.columns, ...(expected.otherNames ?? [])].map((name) => indexOfColumn(name, names));
  const mayBeNumbers = ({ nested, leaves }: ParquetColumn) =>
    !nested && ['number', 'text'].includes(kindOfValues(leaves[0].element));
  const isUsed = (column: ParquetColumn, place: number) =>
    expected.keepEmpty || expected.needsCells || named.includes(place) || (expected.usesAll && mayBeNumbers(column));
  return columns.flatMap((column, place) => (isUsed(column, place) ? [place] : []));
}

function jobOf(
  group: RowGroup,
  all: readonly ParquetColumn[],
  indices: readonly number[],
  file: OpenFile,
): RowGroupJob {
  const columns = indices.map((place) => ({
    place,
    column: all[place],
    chunks: all[place].leaves.map((leaf) => chunkOf(group, leaf, file)),
  }));
  if (columns.flatMap(({ chunks }) => chunks).reduce((total, { length }) => total + length, 0) > MAX_ROW_GROUP_BYTES)
    throw new Error('the columns in use of a row group are past the limit of 2 GB');
  return { file, rows: Number(group.num_rows), width: all.length, columns };
}

function textBytes({ rows, width, columns }: RowGroupJob): number {
  return rows * (width + CELL_BYTES * columns.length);
}

/** A file as CSV with a header. Other threads convert the row groups that come next, unless those are very long. */
export async function* parquetText(file: OpenFile, expected: Expectations, runner: TaskRunner | undefined): Chunks {
  const ahead = new Map<number, ReturnType<TaskRunner['submit']>>();
  try {
    const { columns, groups } = readMetadata(file);
    const indices = usedColumnIndices(columns, expected);
    const jobs = groups.map((group) => jobOf(group, columns, indices, file));
    const total = jobs.reduce((sum, job) => sum + textBytes(job), 0);
    const threads = (await runner?.start(COST_FACTOR * total)) ?? 1;
    yield Buffer.from(`${columns.map(({ name }, i) => textCell(name.trim() || String(i + 1)))}\n`);
    for (const [index, job] of jobs.entries()) {
      for (let next = index + 1; runner && next < Math.min(index + 2 * threads - 1, jobs.length); next++)
        if (!ahead.has(next) && textBytes(jobs[next]) < MAX_PART_BYTES) ahead.set(next, runner.submit(jobs[next]));
      const text = (await ahead.get(index)?.result()) as Uint8Array | undefined;
      ahead.delete(index);
      if (text) yield bytesOf(text);
      else yield* rowGroupText(job, CHUNK_BYTES);
      showProgress('read', (file.size * (index + 1)) / jobs.length, file.size);
    }
  } catch (error) {
    // In a damaged file, hyparquet fails on an index out of range or a missing field.
    const isDamage = error instanceof RangeError || error instanceof TypeError;
    throw systemError(isDamage ? new Error('it is damaged') : error, 'read the Parquet file', file.name);
  } finally {
    for (const task of ahead.values()) task.cancel();
  }
}
