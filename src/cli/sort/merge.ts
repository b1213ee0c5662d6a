import type { Batch } from '../scan/batch.js';
import type { Batches } from '../scan/batches.js';
import { KeyBlock, type KeyRow, type Order, rowComparator } from './order.js';
import type { RecordWriter } from './writer.js';

/** The next record of one sorted run. */
interface Cursor {
  readonly run: number;
  readonly batches: Batches;
  readonly keys: KeyBlock;
  readonly row: KeyRow;
  batch: Batch;
  index: number;
}

function enter(cursor: Cursor, batch: Batch): void {
  cursor.batch = batch;
  cursor.index = 0;
  cursor.keys.read(batch, 0);
  cursor.keys.row(0, cursor.row);
}

/** Merges sorted runs through a binary heap. Ties go to the earlier run, which keeps the sort stable. */
export async function mergeRuns(runs: readonly Batches[], order: Order, writer: RecordWriter): Promise<void> {
  const compare = rowComparator(order);
  const precedes = (a: Cursor, b: Cursor) => (compare(a.row, b.row) || a.run - b.run) < 0;
  const heap: Cursor[] = [];

  function sink(from: number): void {
    const cursor = heap[from];
    let at = from;
    for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (precedes(cursor, heap[child])) break;
      heap[at] = heap[child];
    }
    heap[at] = cursor;
  }

  /** Moves records until the writer is full or the first cursor is at the end of its batch. */
  function advance(): void {
    while (!writer.full) {
      const cursor = heap[0];
      const { batch, keys, index } = cursor;
      if (writer.admits(keys, index)) writer.add(batch.bytes, batch.words, batch.starts[index], batch.ends[index]);
      if (++cursor.index === batch.count) return;
      keys.row(cursor.index, cursor.row);
      sink(0);
    }
  }

  for (const [run, batches] of runs.entries()) {
    const { value: batch } = await batches.next();
    if (!batch) continue;
    const keys = new KeyBlock(order, batch.capacity);
    heap.push({ run, batches, keys, row: [], batch, index: 0 });
    enter(heap[heap.length - 1], batch);
  }
  for (let at = (heap.length >> 1) - 1; at >= 0; at--) sink(at);

  while (heap.length > 0 && writer.wanted > 0) {
    advance();
    if (writer.full) await writer.flush();
    const [cursor] = heap;
    if (cursor.index < cursor.batch.count) continue;
    const { value: batch } = await cursor.batches.next();
    if (batch) enter(cursor, batch);
    else {
      heap[0] = heap[heap.length - 1];
      heap.pop();
    }
    if (heap.length > 0) sink(0);
  }
  await writer.finish();
}
