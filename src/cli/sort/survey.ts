import { Restart } from '../columns/column-reader.js';
import type { Batch } from '../scan/batch.js';
import type { Table } from '../table/table.js';
import { learnKeys, type Order } from './order.js';

/** The keys of a sort, which can grow when JSON records bring new fields. */
interface SurveyedKeys {
  readonly order: Order;
  /** Adds the keys that a batch has brought, and then throws `Restart`. */
  checkKeys(table: Table, batch: Batch): void;
}

/**
 * Reads records only to infer the keys and their types, and stores none. It continues past a new key or a change of
 * type, so that one pass finds them all, whereas a sort would restart for each.
 */
export class KeySurvey {
  /** The last change to the keys, if any. The records before it have to be read again. */
  restart: Restart | undefined;

  constructor(private readonly source: SurveyedKeys) {}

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
