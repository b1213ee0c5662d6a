import { keyOf } from '../input/key.js';
import { checkKey } from '../order/check-key.js';
import type { Rule } from '../order/rule.js';
import { compareRows } from './each-keyed.js';

/** One input, with its current item and that item's keys. */
interface Stream {
  readonly iterator: Iterator<unknown>;
  readonly number: number;
  item: unknown;
  keys: unknown[];
  /** The keys of the previous item. The array is reused for the next one. */
  lastKeys: unknown[];
  index: number;
  open: boolean;
}

/** Reads a stream's next item. False at its end. */
function advance(stream: Stream, rules: readonly Rule[]): boolean {
  // An iterator that throws has closed itself.
  stream.open = false;
  const { done, value } = stream.iterator.next();
  if (done) return false;
  const { lastKeys: keys, keys: lastKeys, number } = stream;
  const index = ++stream.index;
  stream.open = true;
  stream.item = value;
  stream.keys = keys;
  stream.lastKeys = lastKeys;
  for (let column = 0; column < rules.length; column++) {
    keys[column] = keyOf(value, rules[column].key);
    checkKey(keys[column], rules[column], index);
  }
  if (index === 0 || compareRows(lastKeys, keys, rules, index - 1, index) <= 0) return true;
  throw new RangeError(`The iterable at index ${number} is not sorted: its item at index ${index} is out of order`);
}

/** Moves a stream down the min-heap until neither child goes before it. */
function siftDown(heap: Stream[], from: number, rules: readonly Rule[]): void {
  const before = (a: Stream, b: Stream): boolean => (compareRows(a.keys, b.keys, rules) || a.number - b.number) < 0;
  const stream = heap[from];
  let at = from;
  for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && before(heap[child + 1], heap[child])) child++;
    if (!before(heap[child], stream)) break;
    heap[at] = heap[child];
  }
  heap[at] = stream;
}

/** Closes every stream that is open, even if one of them throws. */
function closeAll(streams: readonly Stream[], failed: boolean): void {
  const errors: unknown[] = [];
  for (const { iterator, open } of streams) {
    try {
      if (open) iterator.return?.();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0 && !failed) throw errors[0];
}

/**
 * Merges sorted iterables, earlier ones first on ties. The first `next()` only opens them and yields undefined. The
 * caller must make that call, because a generator that has not started could not close them.
 */
export function* mergeStreams(
  iterables: readonly Iterable<unknown>[],
  rules: readonly Rule[],
): Generator<unknown, undefined> {
  const streams: Stream[] = [];
  let failed = false;
  try {
    for (const [number, iterable] of iterables.entries()) {
      streams.push({
        iterator: iterable[Symbol.iterator](),
        number,
        item: undefined,
        keys: [],
        lastKeys: [],
        index: -1,
        open: true,
      });
    }
    yield;
    const heap = streams.filter((stream) => advance(stream, rules));
    for (let at = (heap.length >> 1) - 1; at >= 0; at--) siftDown(heap, at, rules);
    while (heap.length > 0) {
      yield heap[0].item;
      if (!advance(heap[0], rules)) {
        const last = heap.pop() as Stream;
        if (heap.length === 0) return;
        heap[0] = last;
      }
      siftDown(heap, 0, rules);
    }
  } catch (error) {
    failed = true;
    throw error;
  } finally {
    closeAll(streams, failed);
  }
}
