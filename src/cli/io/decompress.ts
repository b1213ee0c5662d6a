import { MAX_LAYERS } from '../limits.js';
import { CommandError, quote } from '../messages.js';
import { gunzip } from './gunzip.js';
import { type Chunks, type Input, type OpenFile, prependChunk, takeHead } from './input.js';
import { ScratchFile } from './scratch.js';
import { Archive } from './zip.js';
import { unzstd } from './zstd.js';

// The first bytes of files, in hexadecimal.
const GZIP = /^1f8b/;
const ZSTD = /^(28b52ffd|5.2a4d18..0000)/;
const ZIP = /^504b(0304|0506)/;

/** Signatures of unsupported formats that would otherwise be mistaken for text. */
const UNSUPPORTED: readonly [RegExp, string][] = [
  [/^d0cf11e0/, 'an .xls workbook, or one that is encrypted with a password; save it as xlsx without one'],
  [
    /^(425a683.314159|fd377a585a00|04224d18|377abcaf271c)/,
    'compressed, but not with gzip, zstd or zip; decompress it into a pipe',
  ],
  [/^(fffe0000|0000feff)/, 'UTF-32; save it as UTF-8'],
];

/** What an input holds, inside any compression. */
export class Content {
  readonly file: string;
  /** The name whose extension gives the file type: the input's without `.gz`, or the name inside its archive. */
  name: string;
  chunks: Chunks;
  /** Its first bytes, in hexadecimal. */
  signature = '';
  /** Set if the content is a zip archive that does not hold exactly one file. */
  archive: Archive | undefined;
  /** The regular file, if `chunks` are its bytes unchanged. It stays open until they have all been read. */
  stored: OpenFile | undefined;
  private readonly cleanUps: (() => Promise<unknown>)[];

  constructor(input: Input) {
    this.file = this.name = input.name;
    const raw = input.chunks((file) => {
      this.stored = file;
    });
    this.chunks = raw;
    this.cleanUps = [() => raw.return()];
  }

  /** Takes off every layer of compression. */
  async decompress(): Promise<void> {
    const { file } = this;
    for (let layers = 0; ; layers++) {
      if (layers > MAX_LAYERS)
        throw new CommandError(`it has more layers of compression than the limit of ${MAX_LAYERS}`, { file });
      const { chunks } = this;
      const { head, whole } = await takeHead(chunks, (length) => length >= 8);
      if (whole) this.stored = undefined;
      this.signature = head.toString('hex', 0, 8);
      this.chunks = prependChunk(head, chunks);
      const unsupported = UNSUPPORTED.find(([signature]) => signature.test(this.signature));
      if (unsupported) throw new CommandError(`this is ${unsupported[1]}`, { file });
      if (GZIP.test(this.signature)) this.replaceWith(gunzip(head, chunks, file), this.name.replace(/\.gz$/i, ''));
      else if (ZSTD.test(this.signature))
        this.replaceWith(unzstd(this.chunks, file), this.name.replace(/\.zstd?$/i, ''));
      else if (ZIP.test(this.signature)) {
        const archive = await Archive.open(await this.seekable());
        const [name, ...others] = archive.names;
        if (name === undefined || others.length > 0) {
          this.archive = archive;
          return;
        }
        this.replaceWith(archive.read(name), name);
      } else return;
    }
  }

  /** The bytes as a seekable file. A stream is first copied to a temporary file. */
  async seekable(): Promise<OpenFile> {
    if (this.stored) return this.stored;
    const scratch = new ScratchFile();
    this.cleanUps.push(() => scratch.close());
    for await (const chunk of this.chunks) await scratch.write(chunk);
    return scratch.asOpenFile(this.file);
  }

  /** Replaces the content with bytes derived from it, by decompression or conversion. */
  replaceWith(chunks: Chunks, name: string = this.name): void {
    Object.assign(this, { chunks, name, stored: undefined, archive: undefined });
    this.cleanUps.push(() => chunks.return());
  }

  /** Throws if the content is still an archive, which means that no format recognised it. */
  checkIsOneFile(): void {
    const names = this.archive?.names;
    if (!names) return;
    const listed = names.slice(0, 12).map(quote).join(', ') + (names.length > 12 ? ', ...' : '');
    const cause = names.length === 0 ? 'no file' : `${names.length} files: ${listed}; pipe one from unzip -p`;
    throw new CommandError(`this zip archive has ${cause}`, { file: this.file });
  }

  async close(): Promise<void> {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
  }
}

/** Whether a file with this signature is compressed in a way that `sort` cannot write. */
export function isArchiveOrZstd(signature: string): boolean {
  return ZIP.test(signature) || ZSTD.test(signature);
}
