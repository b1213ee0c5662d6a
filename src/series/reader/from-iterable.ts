import { keyOf } from '../../input/key.js';
import { forEachZipped } from '../../input/walk.js';
import { BLOCK } from '../../wasm/layout.js';
import type { BlockBuilder } from './block-builder.js';

const ENDED = {};

function addItem(block: BlockBuilder, item: unknown, otherItem: unknown, index: number): void {
  if (block.count + block.skipped === BLOCK) block.flush(index);
  const x = block.itemsAreKeys ? item : keyOf(item, block.key);
  const y = block.paired ? keyOf(otherItem, block.otherKey) : 1;
  const plain = typeof x === 'number' && x >= block.least && x <= block.most;
  if (plain && typeof y === 'number' && y >= block.minOther && y < Infinity) block.keep(x, y, item);
  else block.addSlowly(x, y, item, index);
}

/** A loop that sees only Sets, and calls nothing else while the values are numbers, is three times as fast. */
function readSet(block: BlockBuilder, set: Set<unknown>): void {
  const { doubles } = block;
  const values = set.values();
  for (let index = 0; ; index++) {
    const least = +block.least;
    const most = +block.most;
    const capacity = BLOCK - block.skipped;
    let { count } = block;
    let other: unknown = ENDED;
    for (;;) {
      const { done, value } = values.next();
      if (done) break;
      if (!(count < capacity && typeof value === 'number' && value >= least && value <= most)) {
        other = value;
        break;
      }
      doubles[count++] = value;
    }
    index += count - block.count;
    block.count = count;
    if (other === ENDED) return;
    addItem(block, other, other, index);
  }
}

/** Reads data through its iterator, in step with `others` if the weights or partners are an iterable of their own. */
export function readIterable(
  block: BlockBuilder,
  data: Iterable<unknown>,
  others: Iterable<unknown> | undefined,
): void {
  if (block.inputSpec.takes === 'items' && !block.itemsAreKeys) block.items = [];
  let index = 0;
  if (others) {
    const mismatch = (fault: string): Error => block.rules.mismatch(block.context, fault);
    forEachZipped(data, others, mismatch, (item, other, at) => addItem(block, item, other, at));
  } else if (data instanceof Set && data[Symbol.iterator] === data.values && block.itemsAreKeys && !block.paired) {
    block.expected = data.size;
    readSet(block, data);
  } else {
    for (const item of data) addItem(block, item, item, index++);
  }
}
