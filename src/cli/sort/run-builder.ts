import type { LabelledGroups } from '../group/groups.js';
import type { Batch } from '../scan/batch.js';
import { Encoder, type SortPlan } from './encoder.js';
import { EntryBuffer, type Selection } from './entries.js';
import { sortEntries } from './sort-entries.js';
import { TopBounds, TopLimit } from './top.js';

/** Under `--top`, the buffer is pruned when it reaches twice its last pruned size plus this, to amortise the cost. */
const SLACK = 64 << 10;

/** Buffers are reused, since faulting in the pages of a new one takes longer than filling it. */
const freeBuffers: EntryBuffer[] = [];

/**
 * Makes sorted runs of records, on any thread. It applies `-u` and `--top` to each run, which is safe because a record
 * that they drop from a run would also be dropped from the whole output.
 */
export class RunBuilder {
  /** The runs that are finished, for the owner to take. */
  readonly runs: Buffer[] = [];
  private readonly buffer = freeBuffers.pop() ?? new EntryBuffer();
  private readonly encoder: Encoder;
  private readonly bounds: TopBounds | undefined;
  /** The size of the entries that were left after the last pruning. */
  private kept = 0;

  /** A run ends once it has `runBytes`. */
  constructor(
    private readonly selection: Selection,
    private readonly runBytes: number,
    private readonly groups?: LabelledGroups,
  ) {
    this.encoder = new Encoder(groups);
    this.bounds = selection.top === undefined ? undefined : new TopBounds(groups !== undefined);
    this.buffer.length = 0;
  }

  add(batch: Batch, plan: SortPlan): void {
    this.encoder.add(batch, plan, this.buffer, this.bounds);
    this.check();
  }

  addEntries(entries: Uint8Array): void {
    this.buffer.append(entries);
    this.check();
  }

  /** Ends the current run. */
  flush(): void {
    if (this.buffer.length > 0) this.addRun(this.sorted());
  }

  close(): void {
    freeBuffers.push(this.buffer);
  }

  private check(): void {
    const { buffer, bounds, kept, runBytes } = this;
    if (buffer.length < (bounds ? Math.min(2 * kept + SLACK, 2 * runBytes) : runBytes)) return;
    const entries = this.sorted();
    this.kept = entries.length;
    if (bounds && entries.length < runBytes) buffer.append(entries);
    else this.addRun(entries);
  }

  private sorted(): Buffer {
    const { buffer, selection, groups, bounds } = this;
    const entries = sortEntries([buffer.entries], selection);
    buffer.length = 0;
    return selection.top === undefined
      ? entries
      : new TopLimit(selection.top, groups !== undefined, bounds).keep(entries);
  }

  private addRun(entries: Buffer): void {
    const run = Buffer.allocUnsafeSlow(entries.length);
    if (entries.copy(run) > 0) this.runs.push(run);
  }
}
