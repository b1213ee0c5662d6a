import type { LabelledGroups } from '../group/groups.js';
import type { Batch } from '../scan/batch.js';
import { Encoder, type SortPlan } from './encoder.js';
import { EntryBuffer, type Selection } from './entries.js';
import { sortEntries } from './sort-entries.js';
import { TopBounds, TopLimit } from './top.js';

/** Under `--top`, entries are cut back once they take this many bytes more than twice those kept, which spreads the cost. */
const SLACK = 64 << 10;

/** Touching a new buffer takes longer than filling it. */
const idle: EntryBuffer[] = [];

/** Makes sorted runs of records, on any thread. What `-u` or `--top` drops from a run, it would drop from the whole. */
export class RunBuilder {
  /** The runs that are finished, for the owner to take. */
  readonly runs: Buffer[] = [];
  private readonly buffer = idle.pop() ?? new EntryBuffer();
  private readonly encoder: Encoder;
  private readonly bounds: TopBounds | undefined;
  /** The bytes that were last cut back to. */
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

  /** Ends the run at hand. */
  flush(): void {
    if (this.buffer.length > 0) this.addRun(this.sorted());
  }

  close(): void {
    idle.push(this.buffer);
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
