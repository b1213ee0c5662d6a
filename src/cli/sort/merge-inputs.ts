import { untilSettled } from '../detect/column-reader.js';
import type { Table } from '../detect/table.js';
import type { Input } from '../io/input.js';
import type { Sink } from '../io/output.js';
import { spareDescriptors } from '../machine.js';
import { CommandError } from '../messages.js';
import { Records } from '../records.js';
import type { Batches } from '../scan/batches.js';
import { OrderCheck } from './check.js';
import { Frame } from './frame.js';
import { mergeRuns } from './merge.js';
import { fanInFor, Runs } from './runs.js';
import type { Arrangement, SortSource } from './source.js';
import { KeySurvey } from './survey.js';
import type { RecordWriter, Selection } from './writer.js';

/** The temporary files that may be open beside the inputs: two for runs, and one for comments. */
const SCRATCH_FILES = 3;

/** The batches of an input, which must be in order. */
async function* inOrder(batches: Batches, arrangement: Arrangement): Batches {
  const check = new OrderCheck(arrangement);
  for await (const batch of batches) {
    const row = check.find(batch, (step) => step < 0, false);
    if (row >= 0) {
      const types = arrangement.order.keys.slice(0, 4).map(({ type }) => type.name);
      const cause = `out of order, so it cannot be merged (keys read as ${types.join(', ')}; -k COLUMN:TYPE sets that)`;
      throw new CommandError(cause, batch.place(row));
    }
    yield batch;
  }
}

/** Reads the first batch now, and with it the comments above the first record. */
async function started(batches: Batches): Promise<Batches> {
  const { value: first } = await batches.next();
  async function* all(): Batches {
    if (first) yield first;
    yield* batches;
  }
  return all();
}

/** Merges inputs that are each sorted, and holds only a piece of each. */
export class InputMerge {
  /** Pipes are opened once. */
  private readonly pipes = new Map<Input, Table | undefined>();

  constructor(
    private readonly source: SortSource,
    private readonly inputs: readonly Input[],
  ) {}

  async run(sink: Sink, selection: Selection, memory: number): Promise<void> {
    const frame = new Frame();
    try {
      await untilSettled(() => this.settleKeys());
      const { order, opener } = this.source;
      if (opener.first) await this.merge({ table: opener.first, order }, frame, sink, selection, memory);
    } finally {
      for (const table of this.pipes.values()) await table?.close();
      await frame.close();
    }
  }

  private async open(input: Input): Promise<Table | undefined> {
    if (this.pipes.has(input)) return this.pipes.get(input);
    const table = await this.source.opener.open(input);
    if (!input.repeatable) this.pipes.set(input, table);
    return table;
  }

  /**
   * Records are written as they are merged, so a key cannot change its type then. While one still might, each file is
   * read through beforehand, and the sample of each pipe.
   */
  private async settleKeys(): Promise<void> {
    const { source } = this;
    const survey = new KeySurvey(source);
    for (const input of this.inputs) {
      const table = await this.open(input);
      if (!table) continue;
      try {
        source.admit(table);
        if (!table.json && !source.order.keys.some((key) => key.isOpen)) continue;
        await survey.read(table, input.repeatable ? new Records(table, source.crew).batches() : table.sampledBatches());
      } finally {
        if (input.repeatable) await table.close();
      }
    }
    if (survey.restart) throw survey.restart;
    if (Array.from(this.pipes.values()).every((table) => table?.sample.whole ?? true)) source.conclude();
  }

  private async merge(
    arrangement: Arrangement,
    frame: Frame,
    sink: Sink,
    selection: Selection,
    memory: number,
  ): Promise<void> {
    const { inputs, source } = this;
    const { order } = arrangement;
    const wanted = Math.min(fanInFor(memory / 2), inputs.length);
    const fanIn = Math.max(1, spareDescriptors(wanted + SCRATCH_FILES) - SCRATCH_FILES);
    const write = (fill: (writer: RecordWriter) => Promise<void>) => frame.write(sink, order, selection, fill);
    const runs = new Runs(arrangement, selection);
    try {
      for (let first = 0; first < inputs.length; first += fanIn) {
        const tables: Table[] = [];
        const sources: Batches[] = [];
        try {
          for (const input of inputs.slice(first, first + fanIn)) {
            const table = await this.open(input);
            if (!table) continue;
            tables.push(table);
            sources.push(await started(inOrder(source.recordsOf(table, frame), arrangement)));
          }
          const fill = (writer: RecordWriter) => mergeRuns(sources, order, writer);
          await (inputs.length <= fanIn ? write(fill) : runs.add(fill));
        } finally {
          for (const table of tables) await table.close();
        }
      }
      if (inputs.length > fanIn) await write((writer) => runs.merge(writer, memory));
      if (selection.top === undefined) source.conclude();
    } finally {
      await runs.close();
    }
  }
}
