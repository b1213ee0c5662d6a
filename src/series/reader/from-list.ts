import { smallBigints } from '../../input/bigints.js';
import { EMPTY_OBJECT, gatherLoops, itself } from '../../input/copies.js';
import type { List } from '../../input/key-types.js';
import type { Numbers } from '../../input/stage.js';
import { BOXED, storageOf } from '../../input/storage.js';
import { BLOCK } from '../../wasm/layout.js';
import { copiesInBulk } from '../source.js';
import type { BlockBuilder } from './block-builder.js';
import { copyBlock, copyOmitting } from './bulk-copy.js';

/** Below this many items, checking each as it is copied is quicker than a copy in bulk and a call of the kernel. */
const MIN_BULK_LENGTH = 64;

/** A list of small bigints is converted to doubles, which takes a third of the time of `addSlowly` on each. */
function asDoubles(block: BlockBuilder, items: Readonly<List>): Readonly<List> {
  const { takes, least } = block.inputSpec;
  const usable = block.itemsAreKeys && !Number.isNaN(least) && (!block.paired || block.minOther < 0);
  const doubles = usable && smallBigints(items);
  if (!doubles) return items;
  if (takes === 'numbers') block.context.types.noteBigints(doubles.length);
  block.itemsAreKeys = false;
  block.bigints = true;
  return doubles;
}

function partnersAsDoubles(block: BlockBuilder, others: Readonly<List>): Readonly<List> {
  return (block.otherKey === itself && block.minOther < 0 && smallBigints(others)) || others;
}

/** Reads an array or a typed array, and its weights or partners. */
export function readLists(block: BlockBuilder, items: Readonly<List>, others: Readonly<List> | undefined): void {
  block.list = items;
  fillBlocks(block, asDoubles(block, items), others && partnersAsDoubles(block, others));
}

/** Fills one block after another, in bulk where it can. The last is not flushed. */
export function fillBlocks(block: BlockBuilder, items: Readonly<List>, others: Readonly<List> | undefined): void {
  const { key, otherKey } = block;
  const storage = storageOf(items);
  const otherStorage = others === items ? storage : others ? storageOf(others) : -1;
  const loop = gatherLoops.for(key, storage, items.length, otherKey, otherStorage);
  const bare = items.length >= MIN_BULK_LENGTH && key === itself;
  const bulk =
    bare &&
    copiesInBulk(items, storage) &&
    (!others || (otherKey === itself && others.length === items.length && copiesInBulk(others, otherStorage)));
  let omitting = bare && !others && block.context.missing.omits && (bulk || storage === BOXED);
  for (let from = 0; ; from += BLOCK) {
    // A block with a missing value is often followed by another.
    const clean = block.skipped === 0;
    if (from > 0) block.flush(from);
    let copied = bulk && clean && copyBlock(block, items as Numbers, others as Numbers | undefined, from);
    if (omitting && !copied) omitting = copied = copyOmitting(block, items, from, bulk);
    const end = copied
      ? from + block.count + block.skipped
      : loop(block, items, others, from, from + BLOCK, EMPTY_OBJECT);
    if (end < from + BLOCK || end >= items.length) return;
  }
}
