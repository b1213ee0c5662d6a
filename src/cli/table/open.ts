import { isPresent } from '../cells/missing.js';
import { isNumber } from '../cells/numeral.js';
import { isSameRow } from '../decisions/join-layouts.js';
import { detectLayout } from '../detect/choose.js';
import { indexOfColumn, type Layout } from '../detect/layout.js';
import type { Expectations, ReadOptions } from '../detect/options.js';
import { type FileSample, longerSample, SampleTooShort, takeSample } from '../detect/sample.js';
import type { Format, TaskRunner } from '../formats/format.js';
import { FORMATS, formatOf } from '../formats/formats.js';
import { Content } from '../io/decompress.js';
import { hasAsciiTrailBytes, isUtf16, toAsciiCompatible } from '../io/encoding.js';
import { Footer } from '../io/footer.js';
import type { Chunks, Input } from '../io/input.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError, warn } from '../messages.js';
import type { WorkerPool } from '../parallel/pool.js';
import { recordTooLong } from '../scan/batches.js';
import { KeyedColumns } from '../scan/keyed-columns.js';
import { CR, LF } from '../scan/plan.js';
import { Table } from './table.js';

/** Samples an input and detects its layout. The sample is extended if the table starts late. */
async function sampleLayout(
  chunks: Chunks,
  file: string,
  encoding: string,
  expected: Expectations,
  converter: Format | undefined,
): Promise<[FileSample, Layout]> {
  for (let sample = await takeSample(chunks, file, expected.skip); ; sample = await longerSample(sample, chunks)) {
    const { head } = sample;
    const isOneLine = head.length > MAX_RECORD_BYTES && !head.includes(LF) && !head.includes(CR);
    if (isOneLine && !/^\ufeff?\s*\{/.test(head.toString('utf8', 0, 64))) throw recordTooLong(file, 1);
    try {
      return [sample, detectLayout(sample, encoding, expected, converter)];
    } catch (error) {
      if (!(error instanceof SampleTooShort)) throw error;
    }
  }
}

/** Whether the command would find no column of numbers to summarise by default. */
function lacksNumbers(table: Table): boolean {
  const { names, expected } = table;
  if (!expected.needsNumbers || !expected.usesAll) return false;
  const taken = expected.columns.map((name) => indexOfColumn(name, names));
  return names.every((_, column) => {
    const cells = taken.includes(column) ? [] : table.firstCells(column).filter(isPresent);
    return cells.length === 0 || !cells.every(isNumber);
  });
}

function taskRunnerOf(pool: WorkerPool, { name: format }: Format): TaskRunner {
  return {
    async start(bytes) {
      await pool.expect(bytes);
      return pool.threads;
    },
    submit(job) {
      const task = pool.submit('convertPart', { format, job });
      return { result: () => pool.result(task), cancel: () => pool.cancel(task) };
    },
  };
}

/** Opens the inputs of one command. The first decides whether all have a header, and JSON files share their columns. */
export class Opener {
  /** The first table that is not empty. */
  first: Table | undefined;
  private firstInput: Input | undefined;
  /**
   * The first input with records. Extra rows under a later input's header count as part of it only if they repeat this
   * input's.
   */
  private firstRows: (Pick<Expectations, 'rowsUnderHeader'> & { input: Input }) | undefined;
  private readonly keyed: KeyedColumns;

  /** `inherit` returns further options that later inputs take from the first table. */
  constructor(
    private readonly expected: Expectations,
    private readonly pool?: WorkerPool,
    private readonly inherit?: (first: Table) => ReadOptions,
  ) {
    this.keyed = new KeyedColumns({ paths: [...expected.columns, ...(expected.otherNames ?? [])] });
  }

  /** An input's table, which the caller closes, or undefined if the input is empty. */
  async open(input: Input): Promise<Table | undefined> {
    const { first } = this;
    const follows = first && !first.keyed && input !== this.firstInput;
    const inherited = follows
      ? { header: first.hasHeader, inheritsHeader: this.expected.header === undefined, ...this.inherit?.(first) }
      : {};
    const rowsUnderHeader = input === this.firstRows?.input ? undefined : this.firstRows?.rowsUnderHeader;
    const expected = { ...this.expected, ...inherited, rowsUnderHeader };
    const content = new Content(input);
    let table: Table | undefined;
    try {
      const detected = await this.detect(input, content, expected);
      if (!detected.isEmpty) table = detected;
    } finally {
      if (!table) await content.close();
    }
    if (table && !first) [this.first, this.firstInput] = [table, input];
    if (table && !this.firstRows && table.layout.rows.length > 0) {
      const { names, underHeader } = table.layout;
      const repeats = (others: readonly string[], rows: readonly (readonly string[])[]) =>
        underHeader.every(({ cells }, i) => isSameRow(names, cells, others, rows[i] ?? []));
      this.firstRows = { input, rowsUnderHeader: (others, rows) => (repeats(others, rows) ? underHeader.length : 0) };
    }
    return table;
  }

  /** The tables of some inputs, one after another. */
  async *each(inputs: readonly Input[]): AsyncGenerator<Table, void, undefined> {
    for (const input of inputs) {
      const table = await this.open(input);
      try {
        if (table) yield table;
      } finally {
        await table?.close();
      }
    }
  }

  private async detect(input: Input, content: Content, flags: Expectations): Promise<Table> {
    const file = input.name;
    await content.decompress();
    const converter = FORMATS.find((format) => format.recognises?.(content));
    const conversion = await converter?.convert?.(content, flags, this.pool && taskRunnerOf(this.pool, converter));
    if (conversion) content.replaceWith(conversion.chunks);
    content.checkIsOneFile();
    const expected = { ...flags, fileName: content.name, ...conversion?.settings };
    if (flags.sheet !== undefined && !conversion?.settings.sheet)
      warn('--sheet is ignored, since this is not a workbook', { file });
    const { encoding, chunks: text } = conversion
      ? { encoding: 'utf-8', chunks: content.chunks }
      : await toAsciiCompatible(content.chunks, expected.encoding, file);
    const footer = expected.footer ? new Footer(expected.footer, expected, file) : undefined;
    const chunks = footer?.cut(text) ?? text;
    const [sample, layout] = await sampleLayout(chunks, file, encoding, expected, converter);
    const { delimiter, quoting } = layout.dialect;
    if (hasAsciiTrailBytes(encoding) && (delimiter >= 0x40 || quoting === 'backslash' || quoting === 'json'))
      throw new CommandError(`this layout cannot be read safely in ${encoding}; convert the file to UTF-8`, { file });
    const { stored } = content;
    const isPlain = !isUtf16(encoding) && !footer && !sample.whole && (stored?.size ?? 0) >= sample.head.length;
    const rest = { chunks, input, footer, file: isPlain ? stored : undefined, close: () => content.close() };
    const keyed = formatOf(layout.dialect).isKeyed ? this.keyed : undefined;
    const table = new Table(sample, rest, layout, expected, keyed);
    if (!keyed || this.first || !lacksNumbers(table)) return table;
    keyed.takesNested = true;
    return new Table(sample, rest, layout, expected, keyed);
  }
}
