// Fills a block from a list in one copy, and has the kernel check the values afterwards.
import type { List } from '../../input/key-types.js';
import { type Numbers, stage, stageBoxed } from '../../input/stage.js';
import { BLOCK, SKIPS, XS, YS } from '../../wasm/layout.js';
import type { BlockBuilder } from './block-builder.js';

/** Returns false, with the block still empty, if some value must go through `addSlowly`. */
export function copyBlock(block: BlockBuilder, items: Numbers, others: Numbers | undefined, from: number): boolean {
  const { doubles, kernel } = block.memory;
  const count = Math.min(BLOCK, items.length - from);
  if (!kernel || Number.isNaN(block.least)) return false;
  if (!stage(items, from, count, doubles, XS) || !kernel.allWithin(XS, count, block.least, block.most)) return false;
  if (
    others &&
    !(stage(others, from, count, doubles, YS) && kernel.allWithin(YS, count, block.minOther, Number.MAX_VALUE))
  ) {
    return false;
  }
  block.count = count;
  return true;
}

/** As `copyBlock`, but omits missing values: NaN if the list is `unboxed`, and otherwise null. */
export function copyOmitting(block: BlockBuilder, items: Readonly<List>, from: number, unboxed: boolean): boolean {
  const { doubles, kernel } = block.memory;
  const length = Math.min(BLOCK, items.length - from);
  if (!kernel || Number.isNaN(block.least)) return false;
  let skipped = -1;
  if (!unboxed) skipped = stageBoxed(items as unknown[], from, length, doubles, SKIPS);
  else if (stage(items as Numbers, from, length, doubles, XS)) skipped = kernel.omitNaNs(length);
  if (skipped < 0 || (skipped < length && !kernel.allWithin(XS, length - skipped, block.least, block.most)))
    return false;
  if (skipped > 0) block.context.missing.note(block.start + doubles[SKIPS], skipped);
  block.count = length - skipped;
  block.skipped = skipped;
  return true;
}
