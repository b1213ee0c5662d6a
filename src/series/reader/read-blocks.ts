import { ArrowNumbers } from '../../input/arrow.js';
import { tooLongMessage, tooShortMessage } from '../../input/walk.js';
import { type Indexed, indexed } from '../source.js';
import type { BlockBuilder } from './block-builder.js';
import { readArrow } from './from-arrow.js';
import { readIterable } from './from-iterable.js';
import { readLists } from './from-list.js';

function readIndexed(block: BlockBuilder, first: Indexed, second: Indexed | undefined): void {
  block.expected = first.length;
  if (first instanceof ArrowNumbers || second instanceof ArrowNumbers) readArrow(block, first, second);
  else readLists(block, first, second);
  if (!second || second.length === first.length) return;
  const fault = second.length < first.length ? tooShortMessage(second.length) : tooLongMessage(first.length);
  throw block.rules.mismatch(block.context, fault);
}

/**
 * Reads each key of the data once and in order, and gives the result of the block's sink. The weights or partners come
 * from `others`, which is an iterable of its own if `separate`, and otherwise the data again.
 */
export function readBlocks(
  block: BlockBuilder,
  data: Iterable<unknown>,
  others: Iterable<unknown> | undefined,
  separate: boolean,
): unknown {
  try {
    block.paired = others !== undefined;
    block.data = data;
    block.others = others;
    const first = indexed(data, block.key);
    const second = separate
      ? indexed(others as Iterable<unknown>, block.otherKey)
      : others && indexed(data, block.otherKey);
    if (first && (second || !others)) readIndexed(block, first, second);
    else readIterable(block, data, separate ? others : undefined);
    return block.finish();
  } finally {
    block.inputSpec.blocks.giveBack(block.memory);
  }
}
