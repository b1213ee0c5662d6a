import { type Input, inputsAt } from '../io/input.js';
import { type Sink, writeTo } from '../io/output.js';
import { Replay } from '../io/replay.js';
import { availableMemory, spareAddressSpace } from '../machine.js';
import { report } from '../messages.js';
import { type Crew, type ThreadOptions, withCrew } from '../parallel/crew.js';
import { findDisorder } from './check.js';
import { Leaders } from './leaders.js';
import { InputMerge } from './merge-inputs.js';
import { Runs } from './runs.js';
import { type Pass, SortSource, type SourceOptions } from './source.js';
import { RecordStore } from './store.js';
import type { Selection } from './writer.js';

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
  const leaders = top === undefined ? undefined : new Leaders(pass, { top, unique });
  const spill = () => runs.add((writer) => store.drain(writer));
  for await (const batch of pass.batches) {
    leaders?.sift(batch);
    if (batch.count === 0) continue;
    if (!store.hasRoomFor(batch)) await spill();
    store.add(batch);
    await leaders?.cutBack(store);
  }
  if (runs.isEmpty) return store;
  await spill();
  return undefined;
}

async function sortPass(pass: Pass, selection: Selection, memory: number, output: Sink): Promise<void> {
  const runs = new Runs(pass, selection);
  try {
    const store = await load(pass, selection, memory, runs);
    await pass.frame.write(output, pass.order, selection, (writer) =>
      store ? store.drain(writer) : runs.merge(writer, memory),
    );
  } finally {
    await runs.close();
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
  const memory = memoryFor(options);
  const inputs = inputsAt(paths);
  return withCrew(inputs, options, memory, (crew) => sortWith(crew, inputs, options, memory - crew.memory));
}
