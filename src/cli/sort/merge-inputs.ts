import { retryOnRestart } from '../columns/column-reader.js';
import type { Input } from '../io/input.js';
import type { OutputWriter } from '../io/output.js';
import { spareDescriptors } from '../machine.js';
import { CommandError } from '../messages.js';
import type { Batches } from '../scan/batches.js';
import { Records } from '../table/records.js';
import type { Table } from '../table/table.js';
import { OrderCheck } from './check.js';
import { EntryBuffer, type Selection } from './entries.js';
import { OutputFrame } from './frame.js';
import { Page, type Pages } from './merge.js';
import type { Order } from './order.js';
import { Runs } from './runs.js';
import type { SortSource } from './source.js';
import { SpellingWatch } from './spellings.js';
import { KeySurvey } from './survey.js';

/** The temporary files that may be open beside the inputs: two for runs, and one for comments. */
const SCRATCH_FILES = 3;

/** The memory that an open input takes, and bounds on how many inputs one round merges. */
const INPUT_BYTES = 4 << 20;
const MIN_FAN_IN = 8;
const MAX_FAN_IN = 64;

/** The entries of an input, which must be in order. Where keys are to be `unique`, those that repeat are dropped. */
async function* pagesOf(
  batches: Batches,
  order: Order,
  frame: OutputFrame,
  unique: boolean,
  spellings: SpellingWatch | undefined,
): AsyncGenerator<Page, void> {
  const [page, kept] = [new Page(), new EntryBuffer()];
  let check: OrderCheck | undefined;
  for await (const batch of batches) {
    check ??= new OrderCheck(order, { separator: frame.separator }, spellings);
    const ranges: number[] = [];
    const entries = check.read(batch, false, (row, comparison, at, size) => {
      if (comparison < 0) {
        const types = order.keys.slice(0, 4).map(({ type }) => type.name);
        const cause = `out of order, so it cannot be merged (keys read as ${types.join(', ')}; -k COLUMN:TYPE sets that)`;
        throw new CommandError(cause, batch.place(row));
      }
      if (unique && comparison === 0) return;
      if (ranges[ranges.length - 1] === at) ranges[ranges.length - 1] += size;
      else ranges.push(at, at + size);
    });
    kept.length = 0;
    for (let i = 0; i < ranges.length; i += 2) kept.append(entries.subarray(ranges[i], ranges[i + 1]));
    if (kept.length > 0) yield page.use(kept.entries);
  }
}

/** Reads the first page now, and with it the comments above the first record. */
async function started(pages: AsyncGenerator<Page, void>): Promise<Pages> {
  const { value: first } = await pages.next();
  async function* all(): AsyncGenerator<Page, void> {
    if (first) yield first;
    yield* pages;
  }
  return all();
}

/** Merges inputs that are already sorted, holding only a small part of each in memory. */
export class InputMerge {
  /** The tables of pipes are kept, since a pipe can be opened only once. */
  private readonly pipes = new Map<Input, Table | undefined>();

  constructor(
    private readonly source: SortSource,
    private readonly inputs: readonly Input[],
  ) {}

  async run(sink: OutputWriter, selection: Selection, memory: number): Promise<void> {
    const frame = new OutputFrame();
    try {
      await retryOnRestart(() => this.detectKeyTypes());
      if (this.source.opener.first) await this.merge(frame, sink, selection, memory);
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
   * Records are written as they are merged, so a key cannot change its type at that stage. While a type is still
   * uncertain, this reads each file through beforehand, and the sample of each pipe.
   */
  private async detectKeyTypes(): Promise<void> {
    const { source } = this;
    const survey = new KeySurvey(source);
    for (const input of this.inputs) {
      const table = await this.open(input);
      if (!table) continue;
      try {
        source.acceptTable(table);
        if (!table.keyed && !source.order.keys.some((key) => key.mayChangeType)) continue;
        await survey.read(table, input.repeatable ? new Records(table, source.pool).batches() : table.sampledBatches());
      } finally {
        if (input.repeatable) await table.close();
      }
    }
    if (survey.restart) throw survey.restart;
    if (Array.from(this.pipes.values()).every((table) => table?.sample.whole ?? true)) source.conclude();
  }

  private async merge(frame: OutputFrame, sink: OutputWriter, selection: Selection, memory: number): Promise<void> {
    const { inputs, source } = this;
    const wanted = Math.min(Math.max(MIN_FAN_IN, Math.floor(memory / INPUT_BYTES)), MAX_FAN_IN, inputs.length);
    const fanIn = Math.max(1, spareDescriptors(wanted + SCRATCH_FILES) - SCRATCH_FILES);
    const { unique = false, top } = selection;
    const spellings = SpellingWatch.of(source.order.keys, unique);
    const runs = new Runs(source.pool, { unique, top, spelled: spellings !== undefined }, false, memory, spellings);
    try {
      for (let first = 0; first < inputs.length; first += fanIn) {
        const tables: Table[] = [];
        const sources: Pages[] = [];
        try {
          for (const input of inputs.slice(first, first + fanIn)) {
            const table = await this.open(input);
            if (!table) continue;
            tables.push(table);
            sources.push(
              await started(pagesOf(source.recordsOf(table, frame), source.order, frame, unique, spellings)),
            );
          }
          await (inputs.length <= fanIn ? frame.write(sink, runs.merge(sources, true)) : runs.addMerged(sources));
        } finally {
          for (const table of tables) await table.close();
        }
      }
      if (inputs.length > fanIn) await frame.write(sink, runs.merged(true));
      if (top === undefined) source.conclude();
    } finally {
      await runs.close();
    }
  }
}
