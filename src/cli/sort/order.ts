import { Restart } from '../columns/column-reader.js';
import type { GroupColumns } from '../group/grouping.js';
import type { Batch } from '../scan/batch.js';
import type { SortPlan } from './encoder.js';
import type { SortKey } from './key.js';

/** The sort keys, and where records with a missing key go. */
export interface Order {
  /** The columns of `-g`, which go before the keys. */
  readonly grouping?: GroupColumns;
  readonly keys: readonly SortKey[];
  readonly missing: 'first' | 'last';
}

export function planOf({ grouping, keys, missing }: Order): SortPlan {
  return { groups: grouping?.plans ?? [], keys: keys.map((key) => key.plan), missing };
}

/** Reads the cells of a batch that the current plan cannot. It throws `Restart` if a key changes its type. */
export function learnKeys({ grouping, keys }: Order, batch: Batch): void {
  let restart: Restart | undefined;
  grouping?.learn(batch);
  for (const key of keys) {
    try {
      key.learn(batch);
    } catch (error) {
      // The other keys get to see the batch too, so that one restart serves them all.
      if (!(error instanceof Restart)) throw error;
      restart = error;
    }
  }
  if (restart) throw restart;
}
