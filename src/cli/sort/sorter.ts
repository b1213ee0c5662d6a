import { invertIndices } from '../../engine/indices.js';
import { evidenceOf } from '../columns/evidence.js';
import type { GroupColumns } from '../group/grouping.js';
import { LabelledGroups } from '../group/groups.js';
import { groupsInOrder } from '../group/label-order.js';
import type { OutputWriter } from '../io/output.js';
import type { SharedWork } from '../parallel/piece-queue.js';
import type { WorkerPool } from '../parallel/pool.js';
import { bytesOf } from '../scan/buffers.js';
import type { SortPlan } from './encoder.js';
import { renumberGroups, type Selection } from './entries.js';
import { learnKeys, planOf } from './order.js';
import type { PieceRuns, SortJob } from './piece.js';
import { RunBuilder } from './run-builder.js';
import { Runs } from './runs.js';
import type { Pass } from './source.js';
import { SpellingWatch } from './spellings.js';

/**
 * Under `--top`, a piece starts with no `TopBounds`, and keeps about this many bytes per group until it has tight ones.
 */
const BYTES_PER_GROUP = 1024;

/** Sorts entries in the memory given, and past that on disk. */
class Sorter {
  readonly builder: RunBuilder;
  readonly runs: Runs;

  constructor(
    pool: WorkerPool,
    selection: Selection,
    memory: number,
    readonly spellings: SpellingWatch | undefined,
    groups?: LabelledGroups,
  ) {
    this.runs = new Runs(pool, selection, groups !== undefined, memory, spellings);
    this.builder = new RunBuilder(selection, this.runs.runBytes, groups);
  }

  /** Stores the finished runs, and with `all` the current one too. */
  async store(all = false): Promise<void> {
    if (all) this.builder.flush();
    for (const run of this.builder.runs.splice(0)) await this.runs.add(run);
  }

  close(): Promise<void> {
    this.builder.close();
    return this.runs.close();
  }
}

/** Reads all records into a sorter, on all the threads of a pool. */
async function load(
  pass: Pass,
  pool: WorkerPool,
  selection: Selection,
  sorter: Sorter,
  groups?: LabelledGroups,
): Promise<void> {
  const { order, frame, table } = pass;
  const { builder, runs } = sorter;
  const { runBytes } = runs;
  let plan: SortPlan | undefined;
  const work: SharedWork<SortJob, PieceRuns> = {
    minBytes: () => BYTES_PER_GROUP * (groups?.count ?? 0),
    // Entries take up to twice as many bytes as their records, unless those are very short. `--top` keeps few.
    maxBytes: selection.top === undefined ? runBytes / 2 : Infinity,
    job: () => plan && { plan, selection, runBytes },
    submit: (piece) => pool.submit('sortPiece', piece),
    async merge(piece) {
      if (piece.groups && !groups?.hasRoomFor(piece.groups)) return false;
      const numbers = piece.groups && groups?.merge(piece.groups, table.place);
      for (const run of piece.runs) {
        if (numbers) renumberGroups(run, numbers);
        if (selection.top !== undefined) builder.addEntries(run);
        await sorter.store(selection.top === undefined);
        if (selection.top === undefined) await runs.add(bytesOf(run));
      }
      return true;
    },
  };
  for await (const batch of pass.batches(work)) {
    learnKeys(order, batch);
    plan = { ...planOf(order), separator: frame.separator, spelled: sorter.spellings?.columns };
    builder.add(batch, plan);
    if (builder.runs.length > 0) await sorter.store();
  }
  await sorter.store(true);
}

/** The rank of each group in the order in which `stats` prints groups. */
async function ranksOf({ table }: Pass, grouping: GroupColumns, groups: LabelledGroups): Promise<Uint32Array> {
  const settings = grouping
    .conclude()
    .map(({ period }, level) => ({ ...evidenceOf(table, grouping.columns[level]), file: table.file, period }));
  const order = await groupsInOrder(groups, settings);
  const ranks = new Uint32Array(order.length);
  invertIndices(ranks, order, 0, order.length);
  return ranks;
}

/** Sorts the records of a pass, and writes them in their frame. */
export async function sortPass(
  pass: Pass,
  pool: WorkerPool,
  wanted: Selection,
  memory: number,
  output: OutputWriter,
): Promise<void> {
  const { grouping, keys } = pass.order;
  const spellings = SpellingWatch.of(keys, wanted.unique);
  const selection = { ...wanted, spelled: spellings !== undefined };
  const groups = grouping && new LabelledGroups(grouping.columns.length);
  const sorters = [new Sorter(pool, selection, groups ? memory / 2 : memory, spellings, groups)];
  try {
    await load(pass, pool, selection, sorters[0], groups);
    if (grouping && groups) {
      // Each group's top records were picked with groups in arbitrary order. A second sort puts the groups in order.
      const ranks = await ranksOf(pass, grouping, groups);
      const second = new Sorter(pool, {}, memory / 2, spellings);
      sorters.unshift(second);
      for await (const entries of sorters[1].runs.merged(false)) {
        renumberGroups(entries, ranks);
        second.builder.addEntries(entries);
        await second.store();
      }
      await second.store(true);
    }
    await pass.frame.write(output, sorters[0].runs.merged(true));
  } finally {
    for (const sorter of sorters) await sorter.close();
  }
}
