import { isSameRow } from '../decisions/join-layouts.js';
import { detectLayout } from '../detect/layout.js';
import type { Expectations, ReadOptions } from '../detect/options.js';
import { takeSample } from '../detect/sample.js';
import { hidesAscii, isUtf16, scannable } from '../io/encoding.js';
import type { Chunks, Input, OpenFile } from '../io/input.js';
import { unpack } from '../io/unpack.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { recordTooLong } from '../scan/batches.js';
import { KeyedColumns } from '../scan/keyed-columns.js';
import { CR, LF } from '../scan/plan.js';
import { Table } from './table.js';

/** Opens the inputs of one command. The first one's header and row of units go for all, and files of JSON share their columns. */
export class Opener {
  /** The first table that is not empty. */
  first: Table | undefined;
  private firstInput: Input | undefined;
  /** The first input with records. A later one has a row of units only if it repeats the one there. */
  private firstRows: (Pick<Expectations, 'isUnitsRow'> & { input: Input }) | undefined;
  private readonly json: KeyedColumns;

  /** `inherit` can hand on more of the first table's layout. */
  constructor(
    private readonly expected: Expectations,
    private readonly inherit?: (first: Table) => ReadOptions,
  ) {
    this.json = new KeyedColumns({ paths: [...expected.columns, ...(expected.otherNames ?? [])] });
  }

  /** An input's table, which the caller closes; nothing if it is empty. */
  async open(input: Input): Promise<Table | undefined> {
    const { first } = this;
    const follows = first && !first.json && input !== this.firstInput;
    const inherited = follows ? { header: first.hasHeader, ...this.inherit?.(first) } : {};
    const isUnitsRow = input === this.firstRows?.input ? undefined : this.firstRows?.isUnitsRow;
    const expected = { ...this.expected, ...inherited, isUnitsRow };
    let file: OpenFile | undefined;
    const raw = input.chunks((opened) => {
      file = opened;
    });
    let table: Table | undefined;
    try {
      const detected = await this.detect(input, raw, () => file, expected);
      if (!detected.isEmpty) table = detected;
    } finally {
      if (!table) await raw.return();
    }
    if (table && !first) [this.first, this.firstInput] = [table, input];
    if (table && !this.firstRows && table.layout.rows.length > 0) {
      const { names, underHeader } = table.layout;
      const units = underHeader[0]?.cells;
      this.firstRows = { input, isUnitsRow: (others, cells) => !!units && isSameRow(names, units, others, cells) };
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

  private async detect(
    input: Input,
    raw: Chunks,
    opened: () => OpenFile | undefined,
    expected: Expectations,
  ): Promise<Table> {
    const file = input.name;
    const content = await unpack(raw, file);
    const { encoding, chunks } = await scannable(content.chunks, expected.encoding, file);
    const sample = await takeSample(chunks, file, expected.skip);
    const { head } = sample;
    if (head.length > MAX_RECORD_BYTES && !head.includes(LF) && !head.includes(CR)) throw recordTooLong(file, 1);
    const layout = detectLayout(sample, encoding, expected);
    const { json, delimiter, quoting } = layout.dialect;
    if (hidesAscii(encoding) && (json || delimiter >= 0x40 || quoting === 'backslash')) {
      throw new CommandError(`this layout cannot be read safely in ${encoding}; convert the file to UTF-8`, { file });
    }
    const isPlain = !content.compressed && !isUtf16(encoding) && !sample.whole && (opened()?.size ?? 0) >= head.length;
    const rest = { chunks, input, file: isPlain ? opened() : undefined, close: () => raw.return() };
    return new Table(sample, rest, layout, expected, json && this.json);
  }
}
