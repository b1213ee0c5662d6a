import { isUtf8 } from 'node:buffer';
import type { Layout } from '../detect/layout.js';
import type { Expectations } from '../detect/options.js';
import type { FileSample } from '../detect/sample.js';
import type { Format } from '../formats/format.js';
import { formatOf } from '../formats/formats.js';
import { bomLength, needsExplicitEncoding } from '../io/encoding.js';
import type { Footer } from '../io/footer.js';
import { CHUNK_BYTES, type Chunks, type Input, type OpenFile } from '../io/input.js';
import type { Place } from '../messages.js';
import { Batch, type Scanner } from '../scan/batch.js';
import { ChunkScanner, scanRange } from '../scan/batches.js';
import { smallBuffers } from '../scan/buffers.js';
import type { KeyedColumns } from '../scan/keyed-columns.js';
import { CR, type Dialect, LF, NO_DELIMITER, type ScanPlan } from '../scan/plan.js';
import { RowLog } from '../scan/row-log.js';
import { FirstRows } from './first-rows.js';

/** The part of an input that follows its sample. */
export interface TableRemainder {
  readonly chunks: Chunks;
  readonly input: Input;
  /** The file, if it is still open and its bytes are scanned as they are. */
  readonly file?: OpenFile;
  readonly footer?: Footer;
  close(): Promise<unknown>;
}

/** One input, with its layout detected and its records still to be read. */
export class Table {
  readonly file: string;
  readonly dialect: Dialect;
  readonly format: Format;
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  /** Where the header is, or else the first record. */
  readonly place: Place;
  /** Counts and anomalies of the records read so far. */
  readonly log = new RowLog();
  private first: FirstRows | undefined;
  private cachedPlan: ScanPlan | undefined;
  private readable: boolean | undefined;

  /** `keyed` holds the columns if records name their own fields, as in JSON. */
  constructor(
    readonly sample: FileSample,
    readonly rest: TableRemainder,
    readonly layout: Layout,
    readonly expected: Expectations,
    readonly keyed: KeyedColumns | undefined,
  ) {
    this.file = sample.file;
    this.place = { file: sample.file, line: layout.head.line };
    this.dialect = layout.dialect;
    this.format = formatOf(layout.dialect);
    this.names = keyed?.names ?? layout.names;
    this.hasHeader = layout.top.isHeader;
    if (keyed) this.collectKeys();
  }

  /** How the records are scanned. It is the same object until a record brings a new key. */
  get plan(): ScanPlan {
    const { file, dialect, names, expected, layout } = this;
    const keys = this.keyed?.keys;
    if (!this.cachedPlan || this.cachedPlan.keys !== keys)
      this.cachedPlan = {
        file,
        dialect,
        width: names.length,
        keepEmpty: expected.keepEmpty ?? this.format.keepsEmptyRows ?? false,
        keys,
        header: layout.repeatable,
      };
    return this.cachedPlan;
  }

  /** Whether the file has neither a header nor a record. If the command writes its input back out, any line counts. */
  get isEmpty(): boolean {
    const { sample, expected, rest } = this;
    if (this.hasHeader || !sample.whole || (expected.keepEmpty && rest.footer?.bytes.length)) return false;
    const byNumber = expected.columns.every((column) => /^\d+$/.test(column));
    if (expected.keepEmpty && (byNumber || this.dialect.list)) return sample.head.length === bomLength(sample.head);
    return this.firstRows.count === 0;
  }

  /** Whether each record is one cell, whose blanks are part of its text. */
  get isPlainLines(): boolean {
    return this.dialect.delimiter === NO_DELIMITER && !this.dialect.multiline && !this.keyed;
  }

  /** Everything before the first record: a byte-order mark, a `sep=` line, a title and the header. */
  get preamble(): Buffer {
    return this.sample.bytes.subarray(0, this.layout.body.start);
  }

  /** Whether the input can be read again. */
  get isRepeatable(): boolean {
    return this.rest.input.repeatable;
  }

  /** Whether the sample needs no check of its encoding: `--encoding` was given, or it is valid UTF-8. */
  get hasKnownEncoding(): boolean {
    if (this.readable !== undefined) return this.readable;
    const { head, whole } = this.sample;
    // The sample may end inside a character.
    const lines = whole ? head : head.subarray(0, Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1);
    this.readable = this.expected.encoding !== undefined || (lines.length > 0 && isUtf8(lines));
    return this.readable;
  }

  /** Whether the header is in an encoding that needs `--encoding`. */
  get hasUndecodableHeader(): boolean {
    const { head, body } = this.layout;
    return (
      this.hasHeader &&
      !this.hasKnownEncoding &&
      needsExplicitEncoding(this.sample.head.subarray(head.start, body.start))
    );
  }

  get firstRows(): FirstRows {
    const { sample, layout, plan, expected } = this;
    this.first ??= new FirstRows(sample, layout.body.start, plan, this.scanner(false), expected.na);
    return this.first;
  }

  /** The first cells of a column, from which its type is guessed. */
  firstCells(column: number): string[] {
    return this.firstRows.cells(column);
  }

  /** A scanner that starts at the first record. */
  scanner(keepEmpty: boolean = this.plan.keepEmpty): Scanner {
    return this.format.scanner({ ...this.plan, keepEmpty }, this.layout.body.line, this.keyed);
  }

  /** The records of the sample. By default the empty ones are left out. */
  sampledBatches(scanner: Scanner = this.scanner(false)): Iterable<Batch> {
    const { sample, layout, plan } = this;
    const batch = new Batch(plan, smallBuffers(), sample.bytes);
    return scanRange(scanner, batch, layout.body.start, sample.bytes.length - 1, sample.whole);
  }

  close(): Promise<unknown> {
    return this.rest.close();
  }

  /** Scans the whole sample for keys, in the kernel if it is long. */
  private collectKeys(): void {
    const { sample, layout, plan } = this;
    if (sample.head.length <= CHUNK_BYTES) return void Array.from(this.sampledBatches());
    const chunks = new ChunkScanner(plan, this.scanner(), { ring: sample.head });
    chunks.seek(layout.body.start);
    while (chunks.end < sample.head.length) {
      chunks.load(Math.min(chunks.end + CHUNK_BYTES, sample.head.length));
      Array.from(chunks.batches(sample.whole && chunks.end === sample.head.length));
    }
    chunks.close();
  }
}
