import type { RowGroup } from 'hyparquet';
import type { OpenFile } from '../../io/input.js';
import { readSource } from '../../io/source.js';
import { loadLibrary } from '../../libraries.js';
import { MAX_COLUMNS, MAX_PARQUET_METADATA } from '../../limits.js';
import type { ColumnChunk } from './pages.js';
import { type Leaf, type ParquetColumn, parquetColumnsOf } from './schema.js';

const ENCRYPTED = 'it is encrypted';

function readRange(file: OpenFile, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(end - start);
  readSource(file, start, end, bytes, 0);
  return bytes;
}

/** The columns and the row groups, from the end of a file. */
export function readMetadata(file: OpenFile): { columns: ParquetColumn[]; groups: RowGroup[] } {
  const { size } = file;
  const tail = readRange(file, Math.max(0, size - 8), size);
  if (tail.toString('latin1', 4) === 'PARE') throw new Error(ENCRYPTED);
  if (tail.toString('latin1', 4) !== 'PAR1' || tail.readUInt32LE() > size - 12)
    throw new Error('it is damaged or cut short');
  if (tail.readUInt32LE() > MAX_PARQUET_METADATA)
    throw new Error(`its metadata is past the limit of ${MAX_PARQUET_METADATA >> 20} MB`);
  const { parquetMetadata, parquetSchema } = loadLibrary<typeof import('hyparquet')>('hyparquet/src/metadata.js');
  const metadata = parquetMetadata(readRange(file, size - 8 - tail.readUInt32LE(), size).buffer as ArrayBuffer, {
    geoparquet: false,
  });
  const groups = metadata.row_groups.filter((group) => Number(group.num_rows) !== 0);
  const columns = parquetColumnsOf(parquetSchema(metadata));
  if (columns.length === 0) throw new Error('it has no columns');
  if (columns.length > MAX_COLUMNS) throw new Error(`it has more columns than the limit of ${MAX_COLUMNS}`);
  const rows = groups.reduce((total, group) => total + (group.num_rows > 0 ? Number(group.num_rows) : NaN), 0);
  // Some writers leave the total at 0.
  if (Number.isNaN(rows) || (metadata.num_rows > 0 && rows !== Number(metadata.num_rows)))
    throw new Error('its counts of rows disagree');
  return { columns, groups };
}

/** Where a leaf's pages lie in a row group. */
export function chunkOf({ columns }: RowGroup, { index, path, element }: Leaf, file: OpenFile): ColumnChunk {
  const { meta_data: chunk, crypto_metadata: key, file_path: elsewhere } = columns[index] ?? {};
  if (key) throw new Error(ENCRYPTED);
  if (elsewhere) throw new Error('its columns lie in other files; give those');
  if (!chunk || String(chunk.path_in_schema) !== String(path) || chunk.type !== element.type)
    throw new Error('its metadata is damaged');
  const offsets = [chunk.dictionary_page_offset, chunk.data_page_offset].map(Number).filter((offset) => offset > 0);
  const start = Math.min(...offsets);
  // Old versions of parquet-mr left the header of the dictionary out of the length.
  const length = Math.min(Number(chunk.total_compressed_size) + 100, file.size - start);
  if (!(length > 0)) throw new Error('its metadata is damaged');
  return { start, length, codec: chunk.codec, values: Number(chunk.num_values) };
}
