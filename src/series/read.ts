import { toDouble } from '../exact/round.js';
import { compareWeights, isWholeWeight, type Weight } from '../exact/weight.js';
import { isDecimalVector, isWideInteger, scaleError, wideToBigint } from '../input/arrow.js';
import { smallBigint } from '../input/bigints.js';
import { checkIterable, isObject } from '../input/collections.js';
import { itself } from '../input/copies.js';
import { toAccessor } from '../input/key.js';
import { atIndex, show } from '../input/show.js';
import { isMissingKey } from '../order/missing.js';
import type { BlockKernel } from '../wasm/blocks.js';
import { XS, YS } from '../wasm/layout.js';
import { firstNonInteger } from './block-search.js';
import type { CallContext } from './call-context.js';
import { StatisticsError } from './error.js';
import { type NumberTypes, toExact } from './number-types.js';
import { BlockBuilder, type ValueRules } from './reader/block-builder.js';
import { readBlocks } from './reader/read-blocks.js';
import type { Sink } from './sink.js';
import { checkData } from './source.js';

/** Checks that a weight is finite and not negative. Zero, and a bigint that a double can hold, come back as numbers. */
export function readWeight(types: NumberTypes, value: unknown, index: number | undefined): Weight {
  const quantity = smallBigint(value) ?? types.readParameter('The weight', value, index);
  const weight = typeof quantity === 'number' ? quantity : toExact(quantity);
  if (typeof weight === 'number' ? weight >= 0 && weight < Infinity : weight.n >= 0n) {
    return typeof weight === 'number' || weight.n !== 0n ? weight : 0;
  }
  const found = show(typeof weight === 'number' ? weight : toDouble(weight) || value);
  throw new RangeError(`The weight${atIndex(index)} must be finite and not negative, but found ${found}`);
}

function addMissing(block: BlockBuilder, value: unknown, weight: Weight, item: unknown, index: number): void {
  const { context } = block;
  context.missing.note(index);
  block.skip();
  if (!context.missing.propagates) return;
  context.hasWeightAboveOne ||= weight !== 1 && compareWeights(weight, 1) > 0;
  if (block.inputSpec.takes === 'keys') block.flushBefore(index);
  else if (block.inputSpec.takes === 'numbers' && isObject(value)) context.types.noteClass(value, index);
  block.sink.addMissing?.(value, weight, item, index);
}

/**
 * Throws for an Arrow Decimal cell, which lacks its scale, if the scale would change the result. Statistics that pick
 * or count keys can return a row's cell as it is, so for them only a Decimal vector is refused.
 */
export function checkScale({ context, inputSpec }: BlockBuilder, data: unknown, item: unknown, key: unknown): void {
  const matters = !context.scaleFree && (inputSpec.takes === 'numbers' || isDecimalVector(data));
  const error = matters && scaleError('The data', data, item, key);
  if (error) throw error;
}

/** As `checkScale`, for a weight. A mean or a median depends only on the ratios of its weights, so needs no scale. */
function checkWeightScale({ context, others }: BlockBuilder, item: unknown, index: number): void {
  const { weights } = context.options;
  context.unscaledWeights ??= scaleError('The weight', others, item, isObject(weights) ? undefined : weights);
  if (!context.unscaledWeights) return;
  if (context.addsWeights || isDecimalVector(others)) throw context.unscaledWeights;
  context.firstFractionalWeight ??= index;
}

/** How `weights`, `missing` and `as` apply to one series. */
const SERIES_RULES: ValueRules = {
  minOther: 5e-324,

  addSlowly(block, key, given, item, index) {
    const { context, inputSpec } = block;
    if ((key === null || key === undefined) && !block.paired) return addMissing(block, key, 1, item, index);
    const value = inputSpec.takes === 'numbers' ? wideToBigint(key) : key;
    if (typeof value === 'string' && inputSpec.takes !== 'numbers' && !block.paired) {
      block.flushBefore(index);
      return block.addSingle(value, 1, item, index);
    }
    if (isWideInteger(key)) checkScale(block, block.data, item, context.options.key);
    if (isWideInteger(given)) checkWeightScale(block, item, index);
    const missing = isMissingKey(value, context.options.compare);
    let weight: Weight = 1;
    // A record that lacks its value often lacks its weight too. It needs one only where missing values are counted.
    if (
      block.paired &&
      !(missing && isMissingKey(given) && !(inputSpec.takes === 'keys' && context.missing.policy === 'propagate'))
    ) {
      weight = readWeight(context.types, wideToBigint(given), index);
    }
    if (weight === 0) {
      context.hasZeroWeight = true;
      return block.skip();
    }
    if (missing) return addMissing(block, value, weight, item, index);
    let double = value;
    if (inputSpec.takes === 'numbers') {
      context.types.note(value, index);
      double = smallBigint(value) ?? value;
    }
    if (typeof double === 'number' && typeof weight === 'number' && double >= block.least && double <= block.most) {
      return block.keep(double, weight, item);
    }
    block.flushBefore(index);
    if (weight !== 1) {
      if (!isWholeWeight(weight)) context.firstFractionalWeight ??= index;
      context.hasWeightAboveOne ||= compareWeights(weight, 1) > 0;
    }
    block.addSingle(value, weight, item, index);
  },

  noteNonIntegers(block, last) {
    const { context, memory, count } = block;
    const slot = block.paired && context.firstFractionalWeight === undefined ? firstNonInteger(memory, YS, count) : -1;
    if (slot >= 0) {
      context.firstFractionalWeight = block.indexAt(slot);
      context.types.noteNonInteger(memory.doubles[YS + slot], context.firstFractionalWeight, 'The weight');
    }
    if (block.inputSpec.takes === 'numbers') noteFirstNonInteger(block, XS, last);
  },

  mismatch: (_context, fault) => new StatisticsError(`weights must have one weight per item, but ${fault}`),
};

/**
 * Records in `context.types` the first value in a column that is not whole, if it can still affect the result's type.
 */
export function noteFirstNonInteger(block: BlockBuilder, column: number, last: boolean): void {
  const { types } = block.context;
  if ((last && !types.hasNonDouble) || !types.needsFirstNonInteger(block.indexAt(0))) return;
  const slot = firstNonInteger(block.memory, column, block.count);
  if (slot >= 0) types.noteNonInteger(block.doubles[column + slot], block.indexAt(slot), 'The value');
}

/** Reads one series, with its `key` and `weights`, into a sink, and gives the sink's result. */
export function read<Result, Kernel extends BlockKernel>(
  context: CallContext,
  data: unknown,
  sink: Sink<Result, Kernel>,
): Result {
  checkData('The data', data);
  const { key, weights } = context.options;
  const accessor = toAccessor('key', key) ?? itself;
  const separate = isObject(weights);
  if (separate) checkIterable('weights', weights);
  const weightKey = separate ? itself : (toAccessor('weights', weights) ?? itself);
  const others = separate ? (weights as Iterable<unknown>) : weights === undefined ? undefined : data;
  const block = new BlockBuilder(context, sink, SERIES_RULES, accessor, weightKey);
  return readBlocks(block, data, others, separate) as Result;
}
