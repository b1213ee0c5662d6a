import { ArrowNumbers } from '../../input/arrow.js';
import { BLOCK } from '../../wasm/layout.js';
import type { Indexed } from '../source.js';
import type { BlockBuilder } from './block-builder.js';
import { fillBlocks } from './from-list.js';

/** Reads data and its weights or partners, of which at least one is an Arrow column, a slice at a time. */
export function readArrow(block: BlockBuilder, first: Indexed, second: Indexed | undefined): void {
  const { rules } = block;
  let sliceStart = 0;
  // A slice holds doubles and is indexed from 0, but the rules need the original Arrow cell and its column index.
  block.rules = {
    ...rules,
    addSlowly(_, value, other, item, at) {
      const index = sliceStart + at;
      const x = first instanceof ArrowNumbers ? first.original(value, index) : value;
      const y = second instanceof ArrowNumbers ? second.original(other, index) : other;
      rules.addSlowly(block, x, y, block.itemsAreKeys ? x : item, index);
    },
  };
  if (!(first instanceof ArrowNumbers)) block.list = first;
  for (; sliceStart < first.length; sliceStart += BLOCK) {
    block.flush(sliceStart);
    fillBlocks(block, first.slice(sliceStart, sliceStart + BLOCK), second?.slice(sliceStart, sliceStart + BLOCK));
  }
}
