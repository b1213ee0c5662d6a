import type { Entry, ZipFile } from 'yauzl';
import { loadLibrary, loadZlib } from '../libraries.js';
import { ALWAYS_ALLOWED_BYTES, MAX_ARCHIVE_FILES, MAX_EXPANSION } from '../limits.js';
import { quote, systemError } from '../messages.js';
import { showProgress } from '../progress.js';
import { CHUNK_BYTES, type Chunks, type OpenFile } from './input.js';

/** Folders, and what macOS adds to an archive. */
const IGNORED_ENTRY = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;

const [STORED, DEFLATED] = [0, 8];

/** The files of a zip archive. Their names are only labels, and never become paths. */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: readonly (readonly [string, Entry])[],
    private readonly file: string,
  ) {}

  static async open({ descriptor, name: file }: OpenFile): Promise<Archive> {
    const { fromFd } = loadLibrary<typeof import('yauzl')>('yauzl');
    const entries: [string, Entry][] = [];
    try {
      const zip = await new Promise<ZipFile>((done, fail) => {
        fromFd(descriptor, { lazyEntries: true, autoClose: false, decodeStrings: false }, (error, opened) => {
          if (error) return fail(error);
          if (opened.entryCount > MAX_ARCHIVE_FILES)
            return fail(new Error(`it has more files than the limit of ${MAX_ARCHIVE_FILES}`));
          opened.on('error', fail).on('end', () => done(opened));
          opened.on('entry', (entry: Entry) => {
            const name = String(entry.fileName).replaceAll('\\', '/');
            if (!IGNORED_ENTRY.test(name)) entries.push([name, entry]);
            opened.readEntry();
          });
          opened.readEntry();
        });
      });
      return new Archive(zip, entries, file);
    } catch (error) {
      const isTruncated = /central directory record signature not found/i.test((error as Error).message);
      throw systemError(isTruncated ? new Error('it is damaged or cut short') : error, 'read the zip archive', file);
    }
  }

  get names(): string[] {
    return this.entries.map(([name]) => name);
  }

  /** A file's uncompressed size, or undefined if there is no such file. Letter case is ignored. */
  sizeOf(name: string): number | undefined {
    return this.find(name)?.uncompressedSize;
  }

  /** The bytes of a file. Its checksum is verified after the last chunk. */
  async *read(name: string): Chunks {
    const { zip, file } = this;
    const entry = this.find(name);
    try {
      if (!entry) throw new Error('it is not in the archive');
      const { uncompressedSize: size, compressedSize, compressionMethod: method } = entry;
      if (entry.isEncrypted()) throw new Error('it is encrypted with a password');
      if (method !== STORED && method !== DEFLATED)
        throw new Error(`it is compressed by method ${method}, and not by deflate; unzip it into a pipe`);
      if (size > Math.max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * compressedSize))
        throw new Error(
          `it expands more than the limit of ${MAX_EXPANSION} times; if that is meant, unzip it into a pipe`,
        );
      const { crc32, createInflateRaw } = loadZlib();
      // The library's own inflater gives pieces of 16 kB, which takes twice as long.
      const options = { decompress: method === DEFLATED ? false : null, decrypt: null, start: null, end: null };
      const raw = await new Promise<NodeJS.ReadableStream & { destroy(): void }>((done, fail) => {
        zip.openReadStream(entry, options, (error, stream) => (error ? fail(error) : done(stream)));
      });
      const inflater = method === DEFLATED ? createInflateRaw({ chunkSize: CHUNK_BYTES }) : undefined;
      raw.on('error', (error) => inflater?.destroy(error));
      let [length, checksum] = [0, 0];
      try {
        for await (const chunk of (inflater ? raw.pipe(inflater) : raw) as AsyncIterable<Buffer>) {
          length += chunk.length;
          if (length > size) throw new Error('it is longer than the archive says');
          checksum = crc32(chunk, checksum);
          showProgress('read', length, size);
          yield chunk;
        }
      } finally {
        raw.destroy();
      }
      if (length < size || checksum !== entry.crc32) throw new Error('it is damaged: its checksum is wrong');
    } catch (error) {
      throw systemError(error, `read ${quote(name)} in the archive`, file);
    }
  }

  private find(name: string): Entry | undefined {
    const wanted = name.toLowerCase();
    return this.entries.find(([other]) => other.toLowerCase() === wanted)?.[1];
  }
}
