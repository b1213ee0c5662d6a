import { LEADING_NUMBER } from '../cells/leading-number.js';
import type { Place } from '../messages.js';
import { batchCapacity } from '../scan/room.js';
import { KeyBlock, Neighbours } from './order.js';
import type { Pass } from './source.js';

/** A record that belongs before the one above it, or that ties with it. */
export interface Disorder {
  readonly place: Place;
  readonly tie: boolean;
}

/** The first record out of order. Where keys must be `unique`, a tie counts. */
export async function findDisorder({ table, order, batches }: Pass, unique: boolean): Promise<Disorder | undefined> {
  const keys = new KeyBlock(order, batchCapacity(table.names.length));
  const neighbours = new Neighbours(order);
  let found: Disorder | undefined;
  for await (const batch of batches) {
    keys.read(batch, 0);
    for (let row = 0; !found && row < batch.count; row++) {
      const step = batch.hollow[row] ? 1 : neighbours.step(keys, row);
      if (step < 0 || (unique && step === 0)) found = { place: batch.place(row), tie: step === 0 };
    }
    // A later cell can still change how a key is read, and with that the verdict, or be an error.
    if (found && !table.json && !order.keys.some((key) => key.isOpen || (key.reader && key.type !== LEADING_NUMBER)))
      break;
  }
  return found;
}
