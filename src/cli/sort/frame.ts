import { withFormulasEscaped } from '../io/csv.js';
import { inEncoding } from '../io/encoding.js';
import type { OutputWriter } from '../io/output.js';
import { Spool } from '../io/spool.js';
import { missingLineEnd } from '../scan/batches.js';
import { otherLineEndOf } from '../scan/rows.js';
import type { NonRecordSink } from '../table/records.js';
import type { Table } from '../table/table.js';

/** Comments past this size are spilled to disk. */
const COMMENT_MEMORY = 1 << 20;

/** The bytes between the first two objects of a JSON array, or a likely separator if it has fewer than two. */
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

/**
 * Everything in the output except the records: the header, comments, rules (lines such as `+---+`) and footers, or the
 * document around a JSON list.
 */
export class OutputFrame implements NonRecordSink {
  readonly comments = new Spool(COMMENT_MEMORY);
  private readonly footers = new Spool(COMMENT_MEMORY);
  /**
   * The table that the frame is taken from. It is the first, unless that has no records and a later one has list items
   * or a row of units.
   */
  private table: Table | undefined;
  private closing: Buffer | undefined;
  private between: Buffer | undefined;
  /** That table's rules, each with the number of records above it; and how many rules and records are written. */
  private readonly rules: { readonly line: string; readonly records: number }[] = [];
  private readonly written = { rules: 0, records: 0 };

  enter(table: Table): void {
    const isEmptyList = ({ dialect, firstRows }: Table) => dialect.list !== undefined && firstRows.count === 0;
    const bringsUnits =
      this.table?.layout.rows.length === 0 && table.layout.underHeader.length > this.table.layout.underHeader.length;
    if (!this.table || bringsUnits || (isEmptyList(this.table) && !isEmptyList(table))) this.table = table;
  }

  addRule(table: Table, line: Buffer, records: number): void {
    if (table === this.table) this.rules.push({ line: line.toString('latin1'), records });
  }

  async leave(table: Table, closing: Buffer | undefined): Promise<void> {
    if (table === this.table) this.closing = closing;
    const footer = table.rest.footer?.bytes;
    if (footer)
      await this.footers.write(
        Buffer.concat([footer, Buffer.from(missingLineEnd(footer.at(-1), table.dialect.newline))]),
      );
  }

  /** What goes before each record of a list. It is omitted before the first. */
  get separator(): Buffer | undefined {
    if (this.table?.dialect.list) this.between ??= Buffer.from(separatorOf(this.table));
    return this.between;
  }

  /** Writes the frame around some records. Comments that turn up meanwhile go last. */
  async write(output: OutputWriter, records: AsyncIterable<Buffer>): Promise<void> {
    const table = this.table as Table;
    const { encoding, list, ruled, newline } = table.dialect;
    const sink = table.format.convert ? withFormulasEscaped(output) : inEncoding(output, encoding);
    await sink.write(table.preamble);
    await this.writeComments(sink);
    let skipped = this.separator?.length ?? 0;
    for await (const bytes of records) {
      if (bytes.length === 0) continue;
      await sink.write(ruled ? this.withRules(bytes, table) : bytes.subarray(skipped));
      skipped = 0;
    }
    const last = this.rules
      .slice(this.written.rules)
      .filter((rule) => rule.records === table.log.rows || rule.records === 0);
    if (last.length > 0) await sink.write(Buffer.from(last.map(({ line }) => line).join(''), 'latin1'));
    await this.writeComments(sink);
    if (list) await sink.write(this.closing ?? Buffer.from(newline + list.closing + newline));
    for await (const chunk of this.footers.chunks()) await sink.write(chunk);
  }

  async close(): Promise<void> {
    await this.comments.close();
    await this.footers.close();
  }

  /**
   * Puts each rule back among single-line records, after as many records as it followed in the input. Rules below the
   * last record are left for `write`.
   */
  private withRules(bytes: Buffer, { dialect, log }: Table): Buffer {
    const { rules, written } = this;
    const lineEnd = String.fromCharCode(otherLineEndOf(dialect));
    let text = '';
    for (const record of bytes.toString('latin1').split(lineEnd).slice(0, -1)) {
      while (rules[written.rules]?.records === written.records && written.records < Math.max(1, log.rows))
        text += rules[written.rules++].line;
      text += record + lineEnd;
      written.records++;
    }
    return Buffer.from(text, 'latin1');
  }

  private async writeComments(sink: OutputWriter): Promise<void> {
    for await (const chunk of this.comments.chunks()) await sink.write(chunk);
    await this.comments.close();
  }
}
