// The entry point of a worker thread. It runs each task that it is offered, unless another thread claimed it first.
// The build bundles this file separately, so that it starts in half the time that the whole command would take.

import { type MessagePort, parentPort } from 'node:worker_threads';
import { TextKernel } from '../scan/kernel.js';
import { CANCELLED, claim, PING, type ResultMessage, type TaskMessage } from './protocol.js';
import { runTask } from './tasks.js';

/** Smaller buffers are copied rather than transferred, since they may have other users, as Node's buffer pool does. */
const MIN_TRANSFER_BYTES = 1 << 16;

/** Copies a value without its functions, which cannot be posted. Adds its large buffers to `transfer`. */
function withoutFunctions(value: unknown, transfer: Set<ArrayBuffer>): unknown {
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null || value instanceof Map || value instanceof Set) return value;
  if (Array.isArray(value)) return value.map((item) => withoutFunctions(item, transfer));
  if (!ArrayBuffer.isView(value))
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withoutFunctions(field, transfer)]));
  if (value.buffer instanceof ArrayBuffer && value.buffer.byteLength >= MIN_TRANSFER_BYTES) transfer.add(value.buffer);
  return value;
}

const port = parentPort as MessagePort;
TextKernel.borrow()?.giveBack();

async function handleMessage(offer: TaskMessage | typeof PING): Promise<void> {
  if (offer === PING) return port.postMessage(PING);
  if (!claim(offer)) return;
  const isCancelled = () => Atomics.load(offer.state, 0) === CANCELLED;
  const result = await runTask(offer.name, offer.input, isCancelled);
  if (isCancelled()) return;
  const transfer = new Set<ArrayBuffer>();
  port.postMessage({ id: offer.id, result: withoutFunctions(result, transfer) } satisfies ResultMessage, [...transfer]);
}

// A task is claimed only once the one before it is done, so that another thread can take it meanwhile.
let last = Promise.resolve();
port.on('message', (offer: TaskMessage | typeof PING) => {
  last = last.then(() => handleMessage(offer));
});
