// The life of a worker thread. It reads each chunk that it is offered, unless another thread got there first.
// The build bundles this file into a string, which starts in half the time that the whole command would take.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { ChunkReader } from './chunk-reader.js';
import { type Answer, type Offer, PING } from './protocol.js';
import { claim, IDLE, type SharedMemory, Slots } from './slots.js';

const port = parentPort as MessagePort;
const slots = new Slots(workerData as SharedMemory);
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
