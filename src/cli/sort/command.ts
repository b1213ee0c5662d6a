import { totalmem } from 'node:os';
import { inEncoding } from '../io/encoding.js';
import { inputsAt } from '../io/input.js';
import { type Sink, writeTo } from '../io/output.js';
import { Replay } from '../io/replay.js';
import { report } from '../messages.js';
import { findDisorder } from './check.js';
import { untilSettled } from './key.js';
import { Runs } from './runs.js';
import { type Pass, SortSource, type SourceOptions } from './source.js';
import { RecordStore } from './store.js';
import { RecordWriter, type Selection } from './writer.js';

export interface SortCommandOptions extends SourceOptions, Selection {
  readonly check?: boolean;
  readonly memory?: number;
  readonly output?: string;
}

/** The share of the memory that keeps piped input for a second reading. */
const REPLAY_SHARE = 0.25;

/** A quarter of what the machine or its container has, up to 1 GB. */
function defaultMemory(): number {
  return Math.min(2 ** 30, Math.min(totalmem(), process.constrainedMemory() || Infinity) / 4);
}

/** Reads all records. Returns them if they fit in memory, and otherwise leaves them in `runs`. */
async function load({ table, order, batches }: Pass, memory: number, runs: Runs): Promise<RecordStore | undefined> {
  const store = new RecordStore(order, table.names.length, memory);
  const spill = () => runs.add((writer) => store.drain(writer));
  for await (const batch of batches) {
    if (!store.hasRoomFor(batch)) await spill();
    store.add(batch);
  }
  if (runs.isEmpty) return store;
  await spill();
  return undefined;
}

async function sortPass(pass: Pass, selection: Selection, memory: number, output: Sink): Promise<void> {
  const { table, order } = pass;
  const runs = new Runs(pass, selection);
  try {
    const store = await load(pass, memory, runs);
    const sink = inEncoding(output, table.encoding);
    await sink.write(table.preamble);
    const writer = new RecordWriter(sink, order, selection);
    await (store ? store.drain(writer) : runs.merge(writer, memory));
  } finally {
    await runs.close();
  }
}

/** Runs `ordstat sort`, and returns its exit status. */
export async function sortCommand(paths: readonly string[], options: SortCommandOptions): Promise<number> {
  const memory = options.memory ?? defaultMemory();
  const named = inputsAt(paths);
  const pipes = named.filter((input) => !input.repeatable).length;
  const replayMemory = pipes > 0 ? memory * REPLAY_SHARE : 0;
  const inputs = named.map((input) => (input.repeatable ? input : new Replay(input, replayMemory / pipes)));
  const source = new SortSource(inputs, options);
  const settle = <T>(use: (pass: Pass) => Promise<T>) => untilSettled(() => source.read(use));
  try {
    if (!options.check) {
      await writeTo(options.output, (sink) => settle((pass) => sortPass(pass, options, memory - replayMemory, sink)));
      return 0;
    }
    const disorder = await settle((pass) => findDisorder(pass, options.unique ?? false));
    if (disorder) report(disorder.tie ? 'the keys repeat those of the record above' : 'out of order', disorder.place);
    return disorder ? 1 : 0;
  } finally {
    for (const input of inputs) if (input instanceof Replay) await input.close();
  }
}
