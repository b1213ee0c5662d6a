import { type Input, inputsAt } from '../io/input.js';
import { type Sink, writeTo } from '../io/output.js';
import { Replay } from '../io/replay.js';
import { Spool } from '../io/spool.js';
import { availableMemory, spareAddressSpace } from '../machine.js';
import { CommandError, report } from '../messages.js';
import { type Crew, type ThreadOptions, withCrew } from '../parallel/crew.js';
import { findDisorder } from './check.js';
import { InputMerge } from './merge-inputs.js';
import { Runs, runBatches } from './runs.js';
import { type Pass, SortSource, type SourceOptions } from './source.js';
import { RecordStore } from './store.js';
import { TopFilter } from './top-filter.js';
import { RecordWriter, type Selection } from './writer.js';

export interface SortCommandOptions extends SourceOptions, Selection, ThreadOptions {
  readonly check?: boolean;
  readonly merge?: boolean;
  readonly memory?: number;
  readonly output?: string;
}

/** The share of the memory that keeps piped input for a second reading. */
const REPLAY_SHARE = 0.25;

/** `--top` and `--check` hold few records, and keep no more than this of a pipe in memory. */
const SMALL_REPLAY = 4 << 20;

/** A sort reserves more address space than it touches, and Node's own threads reserve some as they start. */
const ADDRESS_SPACE_SHARE = 1 / 8;

/** By default a quarter of what the machine or its container has, up to 1 GB. */
function memoryFor({ memory = Math.min(2 ** 30, availableMemory() / 4) }: SortCommandOptions): number {
  return Math.min(memory, Math.floor(spareAddressSpace() * ADDRESS_SPACE_SHARE));
}

/** Reads all records. Returns them if they fit in memory, and otherwise leaves them in `runs`. */
async function load(pass: Pass, selection: Selection, memory: number, runs: Runs): Promise<RecordStore | undefined> {
  const { top, unique } = selection;
  const store = new RecordStore(pass, memory);
  const filter = top === undefined ? undefined : new TopFilter(pass, { top, unique });
  const spill = () => runs.add((writer) => store.drain(writer));
  for await (const batch of pass.batches) {
    filter?.sift(batch);
    if (batch.count === 0) continue;
    if (!store.hasRoomFor(batch)) await spill();
    store.add(batch);
    await filter?.cutBack(store);
  }
  if (runs.isEmpty) return store;
  await spill();
  return undefined;
}

/** Sorts the records, and hands `use` the function that writes them. */
async function withSorted(
  pass: Pass,
  selection: Selection,
  memory: number,
  use: (fill: (writer: RecordWriter) => Promise<void>) => Promise<void>,
): Promise<void> {
  const runs = new Runs(pass, selection);
  try {
    const store = await load(pass, selection, memory, runs);
    await use((writer) => (store ? store.drain(writer) : runs.merge(writer, memory)));
  } finally {
    await runs.close();
  }
}

async function sortPass(pass: Pass, selection: Selection, memory: number, output: Sink): Promise<void> {
  const { frame, order, group } = pass;
  if (!group) return withSorted(pass, selection, memory, (fill) => frame.write(output, order, selection, fill));
  // The first records of each group are picked while the groups are in any order, and then a stable sort orders those.
  const picked = new Spool(memory / 4);
  try {
    await withSorted(pass, selection, memory / 2, (fill) => fill(new RecordWriter(picked, order, selection)));
    const byGroup = { ...order, keys: [], group: await group.inOrder() };
    await sortPass(
      { ...pass, order: byGroup, group: undefined, batches: runBatches(picked.chunks(), pass) },
      {},
      memory / 2,
      output,
    );
  } finally {
    await picked.close();
  }
}

async function sortWith(
  crew: Crew,
  named: readonly Input[],
  options: SortCommandOptions,
  memory: number,
): Promise<number> {
  if (options.merge) {
    const merge = new InputMerge(new SortSource(named, options, crew), named);
    await writeTo(options.output, (sink) => merge.run(sink, options, memory));
    return 0;
  }
  const pipes = named.filter((input) => !input.repeatable).length;
  const holdsFew = options.check || options.top !== undefined;
  const replayMemory = pipes > 0 ? Math.min(memory * REPLAY_SHARE, holdsFew ? SMALL_REPLAY : Infinity) : 0;
  const inputs = named.map((input) => (input.repeatable ? input : new Replay(input, replayMemory / pipes)));
  const source = new SortSource(inputs, options, crew);
  try {
    if (!options.check) {
      await writeTo(options.output, (sink) =>
        source.read((pass) => sortPass(pass, options, memory - replayMemory, sink)),
      );
      return 0;
    }
    const disorder = await source.read((pass) => findDisorder(pass, options.unique ?? false));
    if (disorder) report(disorder.tie ? 'the keys repeat those of the record above' : 'out of order', disorder.place);
    return disorder ? 1 : 0;
  } finally {
    for (const input of inputs) if (input instanceof Replay) await input.close();
  }
}

/** Runs `ordstat sort`, and returns its exit status. */
export function sortCommand(paths: readonly string[], options: SortCommandOptions): Promise<number> {
  if (options.group && options.top === undefined)
    throw new CommandError('-g goes with --top N; to keep all records, make the column the first key with -k');
  const memory = memoryFor(options);
  const inputs = inputsAt(paths);
  return withCrew(inputs, options, memory, (crew) => sortWith(crew, inputs, options, memory - crew.memory));
}
