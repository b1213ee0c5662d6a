import { MAX_LAYERS } from '../limits.js';
import { CommandError, quote } from '../messages.js';
import { gunzip } from './gunzip.js';
import { type Chunks, type Input, type OpenFile, rejoin, takeHead } from './input.js';
import { ScratchFile } from './scratch.js';
import { Archive } from './zip.js';
import { unzstd } from './zstd.js';

// The first bytes of files, in hexadecimal.
const GZIP = /^1f8b/;
const ZSTD = /^(28b52ffd|5.2a4d18..0000)/;
const ZIP = /^504b(0304|0506)/;

/** Those that get mistaken for text, and that are not read. */
const FOREIGN: readonly [RegExp, string][] = [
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
  /** The name that says what kind of file it is: the input's without `.gz`, or the one in its archive. */
  name: string;
  chunks: Chunks;
  /** Its first bytes, in hexadecimal. */
  signature = '';
  /** The archive that it is, if that has not exactly one file. */
  archive: Archive | undefined;
  /** The file, if it is one and has these very bytes. It is open until they have all been read. */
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
      this.chunks = rejoin(head, chunks);
      const foreign = FOREIGN.find(([signature]) => signature.test(this.signature));
      if (foreign) throw new CommandError(`this is ${foreign[1]}`, { file });
      if (GZIP.test(this.signature)) this.turnTo(gunzip(head, chunks, file), this.name.replace(/\.gz$/i, ''));
      else if (ZSTD.test(this.signature)) this.turnTo(unzstd(this.chunks, file), this.name.replace(/\.zstd?$/i, ''));
      else if (ZIP.test(this.signature)) {
        const archive = await Archive.open(await this.seekable());
        const [name, ...others] = archive.names;
        if (name === undefined || others.length > 0) {
          this.archive = archive;
          return;
        }
        this.turnTo(archive.read(name), name);
      } else return;
    }
  }

  /** The bytes as a file in which any place can be read. Those of a pipe go to a temporary one. */
  async seekable(): Promise<OpenFile> {
    if (this.stored) return this.stored;
    const scratch = new ScratchFile();
    this.cleanUps.push(() => scratch.close());
    for await (const chunk of this.chunks) await scratch.write(chunk);
    return scratch.asOpenFile(this.file);
  }

  /** Goes on with bytes that are made from these. */
  turnTo(chunks: Chunks, name: string = this.name): void {
    Object.assign(this, { chunks, name, stored: undefined, archive: undefined });
    this.cleanUps.push(() => chunks.return());
  }

  /** Refuses an archive that no format has taken. */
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

/** Whether a file that starts so is compressed in a way that `sort` cannot write. */
export function isArchiveOrZstd(signature: string): boolean {
  return ZIP.test(signature) || ZSTD.test(signature);
}
