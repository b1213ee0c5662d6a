import type { DecodedArray, Encoding, PageHeader, SchemaTree } from 'hyparquet';
import { MAX_PAGE_BYTES, MAX_PAGE_VALUES } from '../../limits.js';
import { bytesOf } from '../../scan/buffers.js';
import type { Library } from './library.js';
import { decodeRuns } from './run-length.js';
import type { Leaf } from './schema.js';
import { cellsOfValues, type ValueCells } from './values.js';

/** Where a column's pages lie in a row group. It is plain data. */
export interface ColumnChunk {
  readonly start: number;
  readonly length: number;
  readonly codec: string;
  readonly values: number;
}

/** A page, with its values as cells of CSV. */
export interface DataPage {
  readonly cells: ValueCells;
  /** For each entry, the index of its cell in `cells`, or -1 for a null. */
  readonly numbers: Int32Array;
  readonly definitions: Int32Array | undefined;
  readonly repetitions: Int32Array | undefined;
}

const PLAIN_BYTES: Record<string, number> = {
  BOOLEAN: 1 / 8,
  INT32: 4,
  FLOAT: 4,
  INT64: 8,
  DOUBLE: 8,
  INT96: 12,
  BYTE_ARRAY: 4,
};

function bitsFor(max: number): number {
  return 32 - Math.clz32(max);
}

function damaged(): Error {
  return new Error('a page is damaged');
}

function checkSizes(
  { compressed_page_size: stored, uncompressed_page_size: size }: PageHeader,
  count: number,
  left: number,
): void {
  if (!(stored >= 0 && stored <= left && size >= 0 && count >= 0)) throw damaged();
  if (size > MAX_PAGE_BYTES || count > MAX_PAGE_VALUES)
    throw new Error(`a page is past the limit of ${MAX_PAGE_BYTES >> 20} MB or ${MAX_PAGE_VALUES} values`);
}

function countOf(level: number, levels: Int32Array): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] === level) count++;
  return count;
}

let identity = new Int32Array(0);

/** The integers from 0 to `count - 1`. The array is shared, and must not be changed. */
export function identityOf(count: number): Int32Array {
  if (identity.length < count) identity = new Int32Array(count).map((_, i) => i);
  return identity.subarray(0, count);
}

/** Spreads `indices` over the entries that have the maximum definition level. The others are nulls, and get -1. */
function withNulls(indices: Int32Array, definitions: Int32Array, max: number): Int32Array {
  const numbers = new Int32Array(definitions.length);
  for (let i = 0, next = 0; i < numbers.length; i++) numbers[i] = definitions[i] === max ? indices[next++] : -1;
  return numbers;
}

/** Reads the pages of one column of a row group. */
export class PageReader {
  private dictionary: ValueCells | undefined;

  constructor(
    private readonly library: Library,
    private readonly leaf: Leaf,
    private readonly chunk: ColumnChunk,
  ) {}

  *pages(bytes: Buffer): Generator<DataPage, void> {
    const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
    for (let left = this.chunk.values; left > 0; ) {
      if (reader.offset >= bytes.length) throw new Error('a column has fewer values than the metadata says');
      const header = this.library.parquetHeader(reader);
      const count =
        (header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header)?.num_values ?? 0;
      checkSizes(header, count, bytes.length - reader.offset);
      const stored = bytes.subarray(reader.offset, reader.offset + header.compressed_page_size);
      reader.offset += stored.length;
      if (header.crc !== undefined && this.library.crc32(stored) !== header.crc >>> 0)
        throw new Error("a page's checksum is wrong");
      if (header.type === 'DICTIONARY_PAGE') {
        const values = this.decode(this.decompress(stored, header.uncompressed_page_size), 'PLAIN', count);
        this.dictionary = cellsOfValues(values, this.leaf.element);
      } else if (header.type !== 'INDEX_PAGE') {
        if (count > left) throw damaged();
        left -= count;
        if (count > 0)
          yield header.type === 'DATA_PAGE'
            ? this.readDataPageV1(header, stored, count)
            : this.readDataPageV2(header, stored, count);
      }
    }
  }

  private decompress(stored: Buffer, size: number): Buffer {
    const { decompressPage, compressors } = this.library;
    return bytesOf(decompressPage(stored, size, this.chunk.codec as 'SNAPPY', compressors));
  }

  /** A version 1 data page: the levels are compressed with the values, and each kind is prefixed with its length. */
  private readDataPageV1(
    { data_page_header: header, uncompressed_page_size: size }: PageHeader,
    stored: Buffer,
    count: number,
  ): DataPage {
    if (!header) throw damaged();
    let rest = this.decompress(stored, size);
    const levels = (max: number, encoding: Encoding) => {
      if (max === 0) return undefined;
      if (encoding !== 'RLE') throw new Error(`its levels are in the deprecated encoding ${encoding}`);
      const bytes = rest.subarray(4, 4 + rest.readUInt32LE());
      rest = rest.subarray(4 + bytes.length);
      return decodeRuns(bytes, bitsFor(max), count, max);
    };
    const repetitions = levels(this.leaf.maxRepetition, header.repetition_level_encoding);
    const definitions = levels(this.leaf.maxDefinition, header.definition_level_encoding);
    return this.pageOf(rest, header.encoding, count, definitions, repetitions);
  }

  /** A version 2 data page: the levels are not compressed, and the header has their lengths. */
  private readDataPageV2(
    { data_page_header_v2: header, uncompressed_page_size: size }: PageHeader,
    stored: Buffer,
    count: number,
  ): DataPage {
    if (!header) throw damaged();
    const middle = header.repetition_levels_byte_length;
    const end = middle + header.definition_levels_byte_length;
    if (!(middle >= 0 && end >= middle && end <= stored.length)) throw damaged();
    const levels = (max: number, bytes: Buffer) =>
      max === 0 ? undefined : decodeRuns(bytes, bitsFor(max), count, max);
    const values =
      header.is_compressed && size > end ? this.decompress(stored.subarray(end), size - end) : stored.subarray(end);
    const { maxDefinition, maxRepetition } = this.leaf;
    return this.pageOf(
      values,
      header.encoding,
      count,
      levels(maxDefinition, stored.subarray(middle, end)),
      levels(maxRepetition, stored.subarray(0, middle)),
    );
  }

  private pageOf(
    bytes: Buffer,
    encoding: Encoding,
    count: number,
    definitions?: Int32Array,
    repetitions?: Int32Array,
  ): DataPage {
    const { dictionary } = this;
    const { maxDefinition, element } = this.leaf;
    const present = definitions ? countOf(maxDefinition, definitions) : count;
    const isPlain = present === 0 || !encoding?.endsWith('_DICTIONARY');
    if (!isPlain && (!dictionary || bytes.length === 0)) throw damaged();
    const cells =
      isPlain || !dictionary
        ? cellsOfValues(present === 0 ? [] : this.decode(bytes, encoding, present), element)
        : dictionary;
    const indices = isPlain
      ? identityOf(present)
      : decodeRuns(bytes.subarray(1), bytes[0], present, cells.offsets.length - 2);
    const numbers = definitions && present < count ? withNulls(indices, definitions, maxDefinition) : indices;
    return { cells, numbers, definitions, repetitions };
  }

  private decode(bytes: Buffer, encoding: Encoding, count: number): DecodedArray {
    const { element } = this.leaf;
    const type = element.type as NonNullable<typeof element.type>;
    if (encoding === 'RLE' && type === 'BOOLEAN') return decodeRuns(bytes.subarray(4), 1, count, 1);
    const minValueBytes =
      encoding === 'PLAIN' || encoding === 'BYTE_STREAM_SPLIT' ? (PLAIN_BYTES[type] ?? element.type_length ?? 0) : 0;
    if (count * minValueBytes > bytes.length || encoding === 'RLE') throw damaged();
    // The library reads past the end of a view, as far as its buffer goes.
    const own = bytes.byteOffset + bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    const header = {
      num_values: count,
      encoding,
      definition_level_encoding: encoding,
      repetition_level_encoding: encoding,
    };
    const decoder = { type, element, schemaPath: [] as SchemaTree[] } as Parameters<Library['readDataPage']>[2];
    const values = this.library.readDataPage(own, header, decoder).dataPage;
    if (values.length !== count) throw damaged();
    return values;
  }
}
