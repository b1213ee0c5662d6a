// The life of a worker thread. It runs each task that it is offered, unless another thread got there first.
// The build bundles this file by itself, which starts in half the time that the whole command would take.

import { type MessagePort, parentPort } from 'node:worker_threads';
import { TextKernel } from '../scan/kernel.js';
import { CANCELLED, claim, PING, type ResultMessage, type TaskMessage } from './protocol.js';
import { runTask } from './tasks.js';

/** A smaller buffer is copied. It may be one that others use too, such as Node's pool. */
const MIN_MOVED_BYTES = 1 << 16;

/** A value without its functions, which cannot be sent. Its large buffers are added to `moved`. */
function fieldsOf(value: unknown, moved: Set<ArrayBuffer>): unknown {
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null || value instanceof Map || value instanceof Set) return value;
  if (Array.isArray(value)) return value.map((item) => fieldsOf(item, moved));
  if (!ArrayBuffer.isView(value))
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, fieldsOf(field, moved)]));
  if (value.buffer instanceof ArrayBuffer && value.buffer.byteLength >= MIN_MOVED_BYTES) moved.add(value.buffer);
  return value;
}

const port = parentPort as MessagePort;
TextKernel.borrow()?.giveBack();

async function answer(offer: TaskMessage | typeof PING): Promise<void> {
  if (offer === PING) return port.postMessage(PING);
  if (!claim(offer)) return;
  const isCancelled = () => Atomics.load(offer.state, 0) === CANCELLED;
  const result = await runTask(offer.name, offer.input, isCancelled);
  if (isCancelled()) return;
  const moved = new Set<ArrayBuffer>();
  port.postMessage({ id: offer.id, result: fieldsOf(result, moved) } satisfies ResultMessage, [...moved]);
}

// A task is claimed only once the one before it is done, so that another thread can take it meanwhile.
let last = Promise.resolve();
port.on('message', (offer: TaskMessage | typeof PING) => {
  last = last.then(() => answer(offer));
});
