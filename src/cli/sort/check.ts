import type { Place } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { Encoder, type SortPlan } from './encoder.js';
import { compareEntryKeys, EntryBuffer, sizeOf } from './entries.js';
import { learnKeys, type Order, planOf } from './order.js';
import type { Pass } from './source.js';
import type { SpellingWatch } from './spellings.js';

/** A record that belongs before the one above it, or that ties with it. */
export interface OrderViolation {
  readonly place: Place;
  readonly tie: boolean;
}

/** Compares each record of a series of batches with the one before it. */
export class OrderCheck {
  private readonly encoder = new Encoder();
  /** The entry of the last record compared, followed by those of the current batch. */
  private readonly buffer = new EntryBuffer();
  private last = -1;

  constructor(
    private readonly order: Order,
    private readonly layout: Pick<SortPlan, 'keysOnly' | 'separator'>,
    private readonly spellings?: SpellingWatch,
  ) {}

  /**
   * Calls `visit` for each row of the next batch, with the offset and size of its entry. `comparison` is positive if
   * the row sorts after the previous one or is the first, 0 for a tie, and otherwise negative. Returns the buffer that
   * holds the entries.
   */
  read(
    batch: Batch,
    skipsBlankRows: boolean,
    visit: (row: number, comparison: number, at: number, size: number) => void,
  ): Buffer {
    const { buffer, order, last, spellings } = this;
    buffer.length = last < 0 ? 0 : sizeOf(buffer.words, last);
    if (last > 0) buffer.bytes.copyWithin(0, last, last + buffer.length);
    let previous = Math.min(last, 0);
    let at = buffer.length;
    learnKeys(order, batch);
    this.encoder.add(batch, { ...planOf(order), ...this.layout, spelled: spellings?.columns }, buffer);
    const { words } = buffer;
    for (let row = 0; row < batch.count; at += sizeOf(words, at), row++) {
      if (skipsBlankRows && batch.isBlankRow[row]) continue;
      const comparison = previous < 0 ? 1 : compareEntryKeys(words, at, words, previous);
      if (comparison === 0) spellings?.compare(buffer.bytes, words, previous, at);
      visit(row, comparison, at, sizeOf(words, at));
      previous = at;
    }
    this.last = previous;
    return buffer.bytes;
  }
}

/** The first record out of order. Where keys must be `unique`, a tie counts. */
export async function findOrderViolation(
  { table, order, batches }: Pass,
  unique: boolean,
): Promise<OrderViolation | undefined> {
  const check = new OrderCheck(order, { keysOnly: true });
  let found: OrderViolation | undefined;
  for await (const batch of batches()) {
    check.read(batch, true, (row, comparison) => {
      if (comparison < 0 || (unique && comparison === 0)) found ??= { place: batch.place(row), tie: comparison === 0 };
    });
    // Stop early only if no later cell can be an error, or change how a key is read and so change the answer.
    if (found && !table.keyed && order.keys.every((key) => !key.mayChangeType && !key.reader)) break;
  }
  return found;
}
