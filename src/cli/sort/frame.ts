import { CLOSE_LIST } from '../formats/json/scanner.js';
import { inEncoding } from '../io/encoding.js';
import type { Sink } from '../io/output.js';
import { Spool } from '../io/spool.js';
import type { Table } from '../table/table.js';

/** Comments past this size wait on disk. */
const COMMENT_MEMORY = 1 << 20;

/** What stands between the first two objects of an array, or would if it had two. */
function separatorOf(table: Table): Buffer {
  const { bytes } = table.sample;
  let last: number | undefined;
  for (const { count, starts, ends } of table.sampledBatches()) {
    for (let row = 0; row < count; row++) {
      if (last !== undefined) return bytes.subarray(last, starts[row]);
      last = ends[row];
    }
  }
  return Buffer.from(`,${/\s*$/.exec(table.preamble.toString('latin1'))?.[0]}`, 'latin1');
}

/** All of the output that is no record: the header and the comments, or a JSON array's brackets and commas. */
export class Frame {
  readonly comments = new Spool(COMMENT_MEMORY);
  /** The table that the frame is taken from: the first, unless it has no records and a later one has an array's objects or a row of units. */
  private table: Table | undefined;
  private closing: Buffer | undefined;
  private between: Buffer | undefined;

  enter(table: Table): void {
    const isBare = ({ dialect, sample, layout }: Table) =>
      dialect.json === 'array' && sample.bytes[layout.body.start] === CLOSE_LIST;
    const bringsUnits =
      this.table?.layout.rows.length === 0 && table.layout.underHeader.length > this.table.layout.underHeader.length;
    if (!this.table || bringsUnits || (isBare(this.table) && !isBare(table))) this.table = table;
  }

  leave(table: Table, closing: Buffer | undefined): void {
    if (table === this.table) this.closing = closing;
  }

  /** What goes before each record of an array. The first one's is not written. */
  get separator(): Buffer | undefined {
    if (this.table?.dialect.json === 'array') this.between ??= Buffer.from(separatorOf(this.table));
    return this.between;
  }

  /** Writes the frame around some records. Comments that turn up meanwhile go last. */
  async write(output: Sink, records: AsyncIterable<Buffer>): Promise<void> {
    const table = this.table as Table;
    const { encoding, json, newline } = table.dialect;
    const sink = inEncoding(output, encoding);
    await sink.write(table.preamble);
    await this.writeComments(sink);
    let skipped = this.separator?.length ?? 0;
    for await (const bytes of records) {
      if (bytes.length === 0) continue;
      await sink.write(bytes.subarray(skipped));
      skipped = 0;
    }
    await this.writeComments(sink);
    if (json === 'array') await sink.write(this.closing ?? Buffer.from(`${newline}]${newline}`));
  }

  close(): Promise<void> {
    return this.comments.close();
  }

  private async writeComments(sink: Sink): Promise<void> {
    for await (const chunk of this.comments.chunks()) await sink.write(chunk);
    await this.comments.close();
  }
}
