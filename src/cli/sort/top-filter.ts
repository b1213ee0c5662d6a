import { grown } from '../../grow.js';
import { Spool } from '../io/spool.js';
import type { Batch } from '../scan/batch.js';
import { batchCapacity } from '../scan/room.js';
import { KeyBlock, type KeyRow, rowComparator } from './order.js';
import { runBatches } from './runs.js';
import type { Pass } from './source.js';
import type { RecordStore } from './store.js';
import { RecordWriter, type Selection } from './writer.js';

/** The store is cut back once it has this many records more than twice those wanted, which spreads the cost. */
const SLACK = 1024;

/** Keeps the store of `--top` small: a record goes in only if it can still be among the first. */
export class TopFilter {
  /** The keys of the last record wanted, among those seen when the store was last cut back. */
  private bound: KeyRow | undefined;
  /** With groups: for each, the head of that record's first key times its direction, or NaN. */
  private groupBounds = new Float64Array(0);
  /** The records that the store was last cut back to. */
  private kept = 0;
  private readonly keys: KeyBlock;
  private readonly compare: (a: KeyRow, b: KeyRow) => number;

  constructor(
    private readonly pass: Pass,
    private readonly selection: Selection & { readonly top: number },
  ) {
    this.keys = new KeyBlock(pass.order, batchCapacity(pass.table.names.length));
    this.compare = rowComparator(pass.order);
  }

  /** Drops from a batch the records that come too late in the order. */
  sift(batch: Batch): void {
    const { bound, keys, compare } = this;
    const { top } = this.selection;
    if (!bound && top > 0 && this.groupBounds.length === 0) return;
    keys.read(batch, 0);
    const kept = keys.groups && top > 0 ? this.withinGroupBounds(keys.groups, batch.count) : [];
    if (bound && keys.values.length > 0) {
      const isBeyond = keys.values[0].beyond(bound, this.direction);
      const row: KeyRow = [];
      for (let i = 0; i < batch.count; i++) {
        if (isBeyond(i)) continue;
        // Where the data runs against the order, sorting all of it is quicker than comparing each record.
        if (compare(keys.row(i, row), bound) < 0 && kept.push(i) > 64 && kept.length * 4 > i) return;
      }
    }
    batch.keep(kept);
  }

  async cutBack(store: RecordStore): Promise<void> {
    const { pass, selection } = this;
    if (store.count < 2 * (pass.order.group ? this.kept : selection.top) + SLACK) return;
    const spool = new Spool(Infinity);
    await store.drain(new RecordWriter(spool, pass.order, selection));
    for await (const batch of runBatches(spool.chunks(), pass)) store.add(batch);
    this.kept = store.count;
    const { groups, values } = store.keys;
    if (!groups && store.count === selection.top) this.bound = store.keys.row(store.count - 1, []);
    const heads = values[0]?.heads;
    if (!groups || !heads || store.count === 0) return;
    // The store is now in order, group by group.
    this.groupBounds = grown(this.groupBounds, groups[store.count - 1] + 1, NaN);
    for (let last = selection.top - 1; last < store.count; last++)
      if (groups[last + 1 - selection.top] === groups[last])
        this.groupBounds[groups[last]] = heads[last] * this.direction;
  }

  private get direction(): number {
    return this.pass.order.keys[0].descending ? -1 : 1;
  }

  private withinGroupBounds(groups: Float64Array, count: number): number[] {
    const { groupBounds, direction } = this;
    const heads = this.keys.values[0].heads as Float64Array;
    const kept: number[] = [];
    for (let row = 0; row < count; row++) {
      const group = groups[row] | 0;
      if (group >= groupBounds.length || !(heads[row] * direction > groupBounds[group])) kept.push(row);
    }
    return kept;
  }
}
