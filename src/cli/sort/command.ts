import { type Input, inputsAt } from '../io/input.js';
import { writeTo } from '../io/output.js';
import { Replay } from '../io/replay.js';
import { availableMemory, spareAddressSpace } from '../machine.js';
import { CommandError, report } from '../messages.js';
import { type ThreadOptions, type WorkerPool, withPool } from '../parallel/pool.js';
import { findOrderViolation } from './check.js';
import { checkOutput } from './check-output.js';
import type { Selection } from './entries.js';
import { InputMerge } from './merge-inputs.js';
import { sortPass } from './sorter.js';
import { SortSource, type SourceOptions } from './source.js';

export interface SortCommandOptions extends SourceOptions, Selection, ThreadOptions {
  readonly check?: boolean;
  readonly merge?: boolean;
  readonly memory?: number;
  readonly output?: string;
}

/** The fraction of the memory used to keep piped input, in case it has to be read again. */
const REPLAY_SHARE = 0.25;

/** `--top` and `--check` hold few records, and keep no more than this of a pipe in memory. */
const MAX_SMALL_REPLAY = 4 << 20;

/** A sort reserves more address space than it touches, and Node's own threads reserve some as they start. */
const ADDRESS_SPACE_SHARE = 1 / 8;

/** By default a quarter of what the machine or its container has, up to 1 GB. */
function memoryFor({ memory = Math.min(2 ** 30, availableMemory() / 4) }: SortCommandOptions): number {
  return Math.min(memory, Math.floor(spareAddressSpace() * ADDRESS_SPACE_SHARE));
}

async function sortWith(
  pool: WorkerPool,
  named: readonly Input[],
  options: SortCommandOptions,
  memory: number,
): Promise<number> {
  const { unique, top } = options;
  if (options.merge) {
    const merge = new InputMerge(new SortSource(named, options, pool), named);
    await writeTo(options.output, (sink) => merge.run(sink, options, memory));
    return 0;
  }
  const pipes = named.filter((input) => !input.repeatable).length;
  const holdsFew = options.check || top !== undefined;
  const replayMemory = pipes > 0 ? Math.min(memory * REPLAY_SHARE, holdsFew ? MAX_SMALL_REPLAY : Infinity) : 0;
  const inputs = named.map((input) => (input.repeatable ? input : new Replay(input, replayMemory / pipes)));
  const source = new SortSource(inputs, options, pool);
  try {
    if (!options.check) {
      await writeTo(options.output, (sink) =>
        source.read((pass) => sortPass(pass, pool, { unique, top }, memory - replayMemory, sink)),
      );
      return 0;
    }
    const disorder = await source.read((pass) => findOrderViolation(pass, unique ?? false));
    if (disorder) report(disorder.tie ? 'the keys repeat those of the record above' : 'out of order', disorder.place);
    return disorder ? 1 : 0;
  } finally {
    for (const input of inputs) if (input instanceof Replay) await input.close();
  }
}

/** Runs `ordstat sort`, and returns its exit status. */
export function sortCommand(paths: readonly string[], options: SortCommandOptions): Promise<number> {
  if (options.group && options.top === undefined)
    throw new CommandError('-g needs --top N; to keep all records, make the column the first key with -k');
  checkOutput(options.output, paths);
  const memory = memoryFor(options);
  const inputs = inputsAt(paths);
  return withPool(inputs, options, memory, (pool) => sortWith(pool, inputs, options, memory - pool.memory));
}
