import { isUtf8 } from 'node:buffer';
import { findColumn, unknownColumn } from '../column-names.js';
import type { Layout } from '../detect/layout.js';
import type { Expectations } from '../detect/options.js';
import type { Sample } from '../detect/sample.js';
import { scannerFor } from '../formats/formats.js';
import { OTHER_DOCUMENT } from '../formats/json/array.js';
import { isOtherScript, markLength, unknownEncoding } from '../io/encoding.js';
import { CHUNK_BYTES, type Chunks, type Input, type OpenFile } from '../io/input.js';
import { CommandError, type Place, quote } from '../messages.js';
import { Batch, type Scanner } from '../scan/batch.js';
import { ChunkScanner, scanRange } from '../scan/batches.js';
import type { KeyedColumns } from '../scan/keyed-columns.js';
import { CR, type Dialect, LF, NO_DELIMITER, type Plan } from '../scan/plan.js';
import { Room, smallRoom } from '../scan/room.js';
import { RowLog } from '../scan/row-log.js';

/** A column's type is guessed from this many rows, or from fewer where they make more than `GUESS_CELLS`. */
export const GUESS_ROWS = 1000;
const GUESS_CELLS = 200_000;

/** What follows a table's sample. */
interface Rest {
  readonly chunks: Chunks;
  readonly input: Input;
  /** The file, if it is still open and its bytes are scanned as they are. */
  readonly file?: OpenFile;
  close(): Promise<unknown>;
}

/** One input, with its layout detected and its records still to be read. */
export class Table {
  readonly file: string;
  readonly dialect: Dialect;
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  /** Where the header is, or else the first record. */
  readonly place: Place;
  /** What the records read so far have shown. */
  readonly log = new RowLog();
  private guessRows: Batch | undefined;
  private latest: Plan | undefined;
  private readable: boolean | undefined;

  constructor(
    readonly sample: Sample,
    readonly rest: Rest,
    readonly layout: Layout,
    readonly expected: Expectations,
    readonly json: KeyedColumns | undefined,
  ) {
    this.file = sample.file;
    this.place = { file: sample.file, line: layout.head.line };
    this.dialect = layout.dialect;
    this.names = json?.names ?? layout.names;
    this.hasHeader = layout.top.isHeader;
    if (json) this.collectKeys();
  }

  /** How the records are scanned. It is the same object until JSON brings a new key. */
  get plan(): Plan {
    const { file, dialect, names, expected } = this;
    const keys = this.json?.keys;
    if (!this.latest || this.latest.keys !== keys)
      this.latest = { file, dialect, width: names.length, keepEmpty: expected.keepEmpty ?? false, keys };
    return this.latest;
  }

  /** Whether the file has neither a header nor a record. Where all is written out again, any line counts. */
  get isEmpty(): boolean {
    const { sample, expected } = this;
    if (this.hasHeader || !sample.whole) return false;
    const byNumber = expected.columns.every((column) => /^\d+$/.test(column));
    if (expected.keepEmpty && (byNumber || this.dialect.json === 'array'))
      return sample.head.length === markLength(sample.head);
    return this.firstRows().count === 0;
  }

  /** Whether each record is one cell, whose blanks are part of its text. */
  get isPlainLines(): boolean {
    const { delimiter, multiline, json } = this.dialect;
    return delimiter === NO_DELIMITER && !multiline && !json;
  }

  /** Everything before the first record: a byte-order mark, a `sep=` line, a title and the header. */
  get preamble(): Buffer {
    return this.sample.bytes.subarray(0, this.layout.body.start);
  }

  /** What to add to an error if the file is likely to be a JSON document that was taken for one record. */
  get documentHint(): string {
    const single = this.dialect.json === 'lines' && this.sample.whole && this.firstRows().count === 1;
    return single ? `; ${OTHER_DOCUMENT}` : '';
  }

  /** The index of the column with this name or number. */
  column(wanted: string): number {
    const { json, names, place, expected } = this;
    const index = findColumn(wanted, names, place);
    if (index >= 0) return index;
    if (json && (!this.sample.whole || expected.partial || this.firstRows().count === 0)) {
      json.awaited.add(json.indexOf(wanted));
      return names.length - 1;
    }
    this.checkName();
    if (json || this.hasHeader) throw unknownColumn(wanted, names, place, this.documentHint);
    const help = /^\d+$/.test(wanted)
      ? '--delimiter sets the separator, and --skip passes over a title'
      : 'no header was found, which --header overrides';
    throw new CommandError(
      `unknown column ${quote(wanted)}; the columns are numbered 1 to ${names.length}, and ${help}`,
      place,
    );
  }

  /** Whether the input can be read again. */
  get isRepeatable(): boolean {
    return this.rest.input.repeatable;
  }

  /** A column's name, and whether no record of JSON has had it. */
  naming(column: number): { name: string; absent: boolean } {
    return { name: this.names[column], absent: this.json?.awaited.has(column) ?? false };
  }

  /** Refuses a header that is in an encoding that was not given, unless the column in use has an ASCII name. */
  checkName(column?: number): void {
    if (!this.hasHeader || this.isReadable || (column !== undefined && /^[ -~]*$/.test(this.names[column]))) return;
    const { head, body } = this.layout;
    if (isOtherScript(this.sample.head.subarray(head.start, body.start))) throw unknownEncoding(this.place);
  }

  /** Refuses a column whose sampled cells are in an encoding that was not given. */
  checkCells(column: number): void {
    for (const batch of this.isReadable ? [] : this.sampledBatches()) {
      for (let row = 0, at = 2 * column; row < batch.count; row++, at += 2 * batch.width) {
        const end = batch.bounds[at + 1];
        if (isOtherScript(batch.bytes.subarray(batch.bounds[at], end < 0 ? ~end : end)))
          throw unknownEncoding(batch.place(row));
      }
    }
  }

  /** The first cells of a column, from which its type is guessed. Those that `--na` names are empty. */
  firstCells(column: number): string[] {
    const batch = this.firstRows();
    const { na = [] } = this.expected;
    const cells = Array.from({ length: batch.count }, (_, row) =>
      column < batch.width ? batch.text(row, column) : '',
    );
    return na.length > 0 ? cells.map((cell) => (na.includes(cell) ? '' : cell)) : cells;
  }

  /** Whether `firstCells` has every record of the sample. A wide table is then not scanned again for each column. */
  get isShort(): boolean {
    return this.firstRows().count < this.guessLimit;
  }

  /** The records of the sample. By default the empty ones are left out. */
  sampledBatches(
    scanner: Scanner = scannerFor({ ...this.plan, keepEmpty: false }, this.layout.body.line, this.json),
  ): Iterable<Batch> {
    const { sample, layout, plan } = this;
    const batch = new Batch(plan, smallRoom(), sample.bytes);
    return scanRange(scanner, batch, layout.body.start, sample.bytes.length - 1, sample.whole);
  }

  /** Refuses a key that was asked for and that no record of JSON had. Call it after the last file. */
  checkAwaited(): void {
    const { json, names, file } = this;
    const [absent] = json?.awaited ?? [];
    const others = names.filter((_, index) => !json?.awaited.has(index));
    if (absent !== undefined && others.length > 0) throw unknownColumn(names[absent], others, { file });
  }

  close(): Promise<unknown> {
    return this.rest.close();
  }

  /** Whether no cell of the sample can be in an encoding that has to be given. */
  private get isReadable(): boolean {
    if (this.readable !== undefined) return this.readable;
    const { head, whole } = this.sample;
    // The sample may end inside a character.
    const lines = whole ? head : head.subarray(0, Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1);
    this.readable = this.expected.encoding !== undefined || (lines.length > 0 && isUtf8(lines));
    return this.readable;
  }

  private get guessLimit(): number {
    return Math.min(GUESS_ROWS, Math.ceil(GUESS_CELLS / this.names.length));
  }

  /** The records from which types are guessed. A column's texts are made only when they are asked for. */
  private firstRows(): Batch {
    if (this.guessRows) return this.guessRows;
    const { sample, layout, json, guessLimit } = this;
    const plan = { ...this.plan, keepEmpty: false };
    const batch = new Batch(plan, new Room(guessLimit, guessLimit * Math.max(1, this.names.length)), sample.bytes);
    scannerFor(plan, layout.body.line, json).scan(batch, layout.body.start, sample.bytes.length - 1, sample.whole);
    this.guessRows = batch;
    return batch;
  }

  /** Scans the whole sample for the keys of JSON, in the kernel if it is long. */
  private collectKeys(): void {
    const { sample, layout, plan, json } = this;
    if (sample.head.length <= CHUNK_BYTES) return void Array.from(this.sampledBatches());
    const chunks = new ChunkScanner(plan, scannerFor(plan, layout.body.line, json), { ring: sample.head });
    chunks.seek(layout.body.start);
    while (chunks.end < sample.head.length) {
      chunks.load(Math.min(chunks.end + CHUNK_BYTES, sample.head.length));
      Array.from(chunks.batches(sample.whole && chunks.end === sample.head.length));
    }
    chunks.close();
  }
}
