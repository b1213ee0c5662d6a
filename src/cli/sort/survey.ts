import { Restart } from '../columns/column-reader.js';
import type { Batch } from '../scan/batch.js';
import type { Table } from '../table/table.js';
import { learnKeys, type Order } from './order.js';

/** The keys of a sort, to which JSON can add. */
interface OpenOrder {
  readonly order: Order;
  /** Adds the keys that a batch has brought, and then throws `Restart`. */
  checkKeys(table: Table, batch: Batch): void;
}

/**
 * Shows records to the keys, and keeps none. It goes on past a new key or a change of type, so that one reading finds
 * them all, where a sort would start again for each.
 */
export class KeySurvey {
  /** The last change, after which the records above it have to be read again. */
  restart: Restart | undefined;

  constructor(private readonly source: OpenOrder) {}

  async read(table: Table, batches: AsyncIterable<Batch> | Iterable<Batch>): Promise<void> {
    const { source } = this;
    for await (const batch of batches) {
      for (let done = false; !done; ) {
        try {
          source.checkKeys(table, batch);
          learnKeys(source.order, batch);
          done = true;
        } catch (error) {
          if (!(error instanceof Restart)) throw error;
          this.restart = error;
        }
      }
    }
  }
}
