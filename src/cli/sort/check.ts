import type { Place } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { batchCapacity } from '../scan/room.js';
import { KeyBlock, Neighbours } from './order.js';
import type { Arrangement, Pass } from './source.js';

/** A record that belongs before the one above it, or that ties with it. */
export interface Disorder {
  readonly place: Place;
  readonly tie: boolean;
}

/** Looks for disorder in a series of batches. */
export class OrderCheck {
  private readonly keys: KeyBlock;
  private readonly neighbours: Neighbours;

  constructor({ table, order }: Arrangement) {
    this.keys = new KeyBlock(order, batchCapacity(table.names.length));
    this.neighbours = new Neighbours(order);
  }

  /** The first row of the next batch that `isFault` picks by its step from the one before, or -1. */
  find(batch: Batch, isFault: (step: number) => boolean, skipsHollow: boolean): number {
    const { keys, neighbours } = this;
    keys.read(batch, 0);
    for (let row = 0; row < batch.count; row++) {
      if (!(skipsHollow && batch.hollow[row]) && isFault(neighbours.step(keys, row))) return row;
    }
    return -1;
  }
}

/** The first record out of order. Where keys must be `unique`, a tie counts. */
export async function findDisorder(pass: Pass, unique: boolean): Promise<Disorder | undefined> {
  const { table, order, batches } = pass;
  const check = new OrderCheck(pass);
  let found: Disorder | undefined;
  let tie = false;
  const isFault = (step: number): boolean => {
    tie = step === 0;
    return step < 0 || (unique && tie);
  };
  for await (const batch of batches) {
    const row = check.find(batch, isFault, true);
    if (row >= 0) found ??= { place: batch.place(row), tie };
    // A later cell can still change how a key is read, and with that the verdict, or be an error.
    if (found && !table.json && order.keys.every((key) => !key.isOpen && !key.reader)) break;
  }
  return found;
}
