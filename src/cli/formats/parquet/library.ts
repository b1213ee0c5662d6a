// hyparquet reads the metadata, the pages' headers and their values. Its own way through a file would round decimals and
// timestamps, and test no checksum, so its parts are used one by one. They are no public interface: the version is pinned.

import type { Compressors } from 'hyparquet';
import { zstdBlockDecoder } from '../../io/zstd.js';
import { loadLibrary, loadZlib } from '../../libraries.js';
import { decompressHadoopLz4, decompressLz4 } from './lz4.js';

export type Library = typeof import('hyparquet/src/column.js') &
  typeof import('hyparquet/src/datapage.js') &
  typeof import('hyparquet/src/assemble.js') & {
    readonly compressors: Compressors;
    crc32(bytes: Uint8Array): number;
  };

/** Loads what is needed for some codecs. `from` is the file from which dependencies are found. */
export async function loadParquet(from: string, codecs: readonly string[]): Promise<Library> {
  const zlib = () => loadZlib(from);
  const zstd = codecs.includes('ZSTD') ? await zstdBlockDecoder(from) : undefined;
  const compressors: Compressors = {
    GZIP: (bytes, size) => zlib().gunzipSync(bytes, { maxOutputLength: size + 1 }),
    BROTLI: (bytes, size) => zlib().brotliDecompressSync(bytes, { maxOutputLength: size + 1 }),
    ZSTD: zstd && ((bytes, size) => (size === 0 ? new Uint8Array(0) : zstd(bytes, size))),
    LZ4_RAW: decompressLz4,
    LZ4: decompressHadoopLz4,
  };
  const parts = ['column', 'datapage', 'assemble'].map((name) => loadLibrary<object>(`hyparquet/src/${name}.js`, from));
  return Object.assign({ compressors, crc32: (bytes: Uint8Array) => zlib().crc32(bytes) }, ...parts);
}
