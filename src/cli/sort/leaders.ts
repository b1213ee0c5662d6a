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
export class Leaders {
  /** The keys of the last record wanted, among those seen when the store was last cut back. */
  private bound: KeyRow | undefined;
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
    if (!bound && top > 0) return;
    keys.read(batch, 0);
    const kept: number[] = [];
    if (bound && keys.values.length > 0) {
      const isBeyond = keys.values[0].beyond(bound, this.pass.order.keys[0].descending ? -1 : 1);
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
    if (store.count < 2 * selection.top + SLACK) return;
    const spool = new Spool(Infinity);
    await store.drain(new RecordWriter(spool, pass.order, selection));
    for await (const batch of runBatches(spool.chunks(), pass)) store.add(batch);
    if (store.count === selection.top) this.bound = store.keys.row(store.count - 1, []);
  }
}
