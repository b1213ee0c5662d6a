import { type Chunks, rejoin } from '../io/input.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch, Scanner } from '../scan/batch.js';
import { type Batches, scanBatches } from '../scan/batches.js';
import { DelimitedScanner, type Dialect } from '../scan/delimited.js';
import { type JsonColumns, JsonScanner } from '../scan/json.js';
import { findColumn, unknownColumn } from './columns.js';
import type { Layout } from './layout.js';
import type { Expectations } from './options.js';
import { type Offset, type Sample, sampleBatches } from './sample.js';

/** A column's type is guessed from this many rows, or from fewer where they make more than `GUESS_CELLS`. */
const GUESS_ROWS = 1000;
const GUESS_CELLS = 200_000;

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;

/** One input, with its layout detected and its records still to be read. */
export class Table {
  readonly file: string;
  readonly dialect: Dialect;
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  readonly json: JsonColumns | undefined;
  /** Where the header is, or else the first record. */
  readonly place: Place;
  private readonly body: Offset;
  private guessRows: string[][] | undefined;

  /** `rest` is what follows the sample. */
  constructor(
    private readonly sample: Sample,
    private readonly rest: Chunks,
    layout: Layout,
    readonly encoding: string,
    readonly expected: Expectations,
  ) {
    this.file = sample.file;
    this.place = { file: sample.file, line: layout.line };
    ({
      dialect: this.dialect,
      names: this.names,
      hasHeader: this.hasHeader,
      json: this.json,
      body: this.body,
    } = layout);
  }

  /** Whether the file has neither a header nor a record. Blank lines are records where they are kept. */
  get isEmpty(): boolean {
    const { sample, expected } = this;
    if (this.hasHeader || !sample.whole) return false;
    const keepsBlanks = expected.keepEmpty && expected.columns.every((column) => /^\d+$/.test(column));
    return keepsBlanks ? sample.head.length === this.body.start : this.firstRows().length === 0;
  }

  /** Everything before the first record: a byte-order mark, a `sep=` line, a title and the header. */
  get preamble(): Buffer {
    return this.sample.bytes.subarray(0, this.body.start);
  }

  /** The index of the column with this name or number. */
  column(wanted: string): number {
    const { json, names, place } = this;
    const index = findColumn(wanted, names, place);
    if (index >= 0) return index;
    if (json && !this.sample.whole) {
      json.awaited.add(json.indexOf(wanted));
      return names.length - 1;
    }
    if (json || this.hasHeader) throw unknownColumn(wanted, names, place);
    const help = /^\d+$/.test(wanted)
      ? '--delimiter sets the separator'
      : 'no header was found, which --header overrides';
    throw new CommandError(
      `unknown column ${quote(wanted)}; the columns are numbered 1 to ${names.length}, and ${help}`,
      place,
    );
  }

  /** The first cells of a column, from which its type is guessed. */
  firstCells(column: number): string[] {
    return this.firstRows().map((cells) => cells[column] ?? '');
  }

  /** The cells of a column in all of the sample. */
  *sampledCells(column: number): Generator<string> {
    for (const batch of this.sampledBatches()) {
      for (let row = 0; row < batch.count; row++) yield batch.text(row, column);
    }
  }

  /** A scanner for records in this table's layout. */
  scanner(line: number, keepEmpty = false): Scanner {
    const { file } = this;
    if (this.json) return new JsonScanner(this.dialect, file, this.json);
    const scanner = new DelimitedScanner(this.dialect, file, this.names.length, line);
    scanner.keepEmpty = keepEmpty;
    return scanner;
  }

  /** The records. They can be read once. */
  async *batches(): Batches {
    const scanner = this.scanner(this.body.line, this.expected.keepEmpty);
    if (scanner instanceof DelimitedScanner) scanner.warnIfShort = true;
    const chunks = rejoin(this.sample.head.subarray(this.body.start), this.rest);
    let total: Place | undefined;
    for await (const batch of scanBatches(chunks, scanner, this.dialect.newline)) {
      total = this.hasHeader ? totalsRow(batch) : undefined;
      yield batch;
    }
    if (total) warn('the last row looks like a row of totals, and is treated as data', total);
  }

  /** Refuses a key that was asked for and that no record of JSON Lines had. Call it after the last file. */
  checkAwaited(): void {
    const { json, names, file } = this;
    const [absent] = json?.awaited ?? [];
    if (absent === undefined) return;
    throw unknownColumn(
      names[absent],
      names.filter((_, index) => !json?.awaited.has(index)),
      { file },
    );
  }

  private sampledBatches(): Iterable<Batch> {
    return sampleBatches(this.sample, this.scanner(this.body.line), this.body.start);
  }

  private firstRows(): string[][] {
    if (this.guessRows) return this.guessRows;
    const limit = Math.min(GUESS_ROWS, GUESS_CELLS / this.names.length);
    const rows: string[][] = [];
    for (const batch of this.sampledBatches()) {
      for (let row = 0; row < batch.count && rows.length < limit; row++) {
        rows.push(this.names.map((_, column) => batch.text(row, column)));
      }
      if (rows.length >= limit) break;
    }
    this.guessRows = rows;
    return rows;
  }
}

/** The place of a batch's last row, if its first cell with content says that it holds totals. */
function totalsRow(batch: Batch): Place | undefined {
  const row = batch.count - 1;
  for (let at = 2 * row * batch.width; batch.width > 1 && at < 2 * batch.count * batch.width; at += 2) {
    const text = batch.textAt(batch.bounds[at], batch.bounds[at + 1]);
    if (text !== '') return TOTAL.test(text) ? batch.place(row) : undefined;
  }
  return undefined;
}
