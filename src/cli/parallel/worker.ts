import type { MessagePort } from 'node:worker_threads';
import { ChunkReader, type Orders, type Outcome } from './chunk-reader.js';
import { claim, IDLE, type SharedMemory, Slots } from './slots.js';

/** A chunk on offer. The orders come only when they change. */
export interface Offer {
  readonly slot: number;
  readonly ticket: number;
  readonly end: number;
  readonly orders?: Orders;
}

export interface Answer {
  readonly slot: number;
  readonly outcome: Outcome | undefined;
}

/** Sent to a worker, which sends it back to show that it is alive. */
export const PING = 'ping';

/** The life of a worker thread. It reads each chunk that it is offered, unless another thread got there first. */
export function serve(port: MessagePort, shared: SharedMemory): void {
  const slots = new Slots(shared);
  let reader: ChunkReader | undefined;
  port.on('message', (offer: Offer | typeof PING) => {
    if (offer === PING) return port.postMessage(PING);
    if (offer.orders) reader = new ChunkReader(offer.orders);
    const slot = slots.at(offer.slot);
    if (!claim(slot, offer.ticket)) return;
    const answer: Answer = { slot: offer.slot, outcome: reader?.read(slot, offer.end) };
    Atomics.store(slot.claim, 0, IDLE);
    port.postMessage(answer);
  });
}
