// hyparquet reads the metadata, the page headers and the values. Its high-level reader would round decimals and
// timestamps, and verify no checksum, so its internal modules are called directly. They are not a public interface,
// which is why the version is pinned.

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

/** Loads hyparquet's modules, and the decompressors that `codecs` need. */
export async function loadParquet(codecs: readonly string[]): Promise<Library> {
  const zstd = codecs.includes('ZSTD') ? await zstdBlockDecoder() : undefined;
  const compressors: Compressors = {
    GZIP: (bytes, size) => loadZlib().gunzipSync(bytes, { maxOutputLength: size + 1 }),
    BROTLI: (bytes, size) => loadZlib().brotliDecompressSync(bytes, { maxOutputLength: size + 1 }),
    ZSTD: zstd && ((bytes, size) => (size === 0 ? new Uint8Array(0) : zstd(bytes, size))),
    LZ4_RAW: decompressLz4,
    LZ4: decompressHadoopLz4,
  };
  const parts = ['column', 'datapage', 'assemble'].map((name) => loadLibrary<object>(`hyparquet/src/${name}.js`));
  return Object.assign({ compressors, crc32: (bytes: Uint8Array) => loadZlib().crc32(bytes) }, ...parts);
}
