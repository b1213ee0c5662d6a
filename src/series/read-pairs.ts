import { wideToBigint } from '../input/arrow.js';
import { smallBigint } from '../input/bigints.js';
import { isObject } from '../input/collections.js';
import { itself } from '../input/copies.js';
import { keyOf, toAccessor } from '../input/key.js';
import type { UncheckedOptions } from '../input/key-types.js';
import { readOptions } from '../input/options.js';
import { isMissing, isMissingKey } from '../order/missing.js';
import type { BlockKernel } from '../wasm/blocks.js';
import { XS, YS } from '../wasm/layout.js';
import { CallContext, type ResultType } from './call-context.js';
import { StatisticsError } from './error.js';
import { checkScale, noteFirstNonInteger } from './read.js';
import { BlockBuilder, type ValueRules } from './reader/block-builder.js';
import { readBlocks } from './reader/read-blocks.js';
import type { Sink } from './sink.js';
import { checkData } from './source.js';

/** The arguments of a statistic of pairs: two series, or rows with a key for x and one for y. */
export class PairCallContext extends CallContext {
  /** The second series, or undefined for rows. */
  readonly second: Iterable<unknown> | undefined;

  constructor(
    caller: string,
    readonly first: unknown,
    second: unknown,
    third: unknown,
    /** The options for two series, and for rows. */
    allowed: PairOptions,
    resultType?: ResultType,
  ) {
    const paired = typeof second === 'string' || (isObject(second) && Symbol.iterator in second);
    if (!paired && typeof second !== 'number' && third !== undefined) checkData('The second series', second);
    super(
      caller,
      readOptions(caller, (paired ? third : second) as UncheckedOptions, allowed[paired ? 0 : 1]),
      resultType,
    );
    if (paired) checkData('The second series', second);
    this.second = paired ? (second as Iterable<unknown>) : undefined;
  }

  requirePairs(): void {
    if (this.points < 2) throw this.tooFewError('two pairs');
  }

  /** Refuses an item that cannot be a row. */
  checkRow(item: unknown, index: number): void {
    const { x, y } = this.options;
    if (!isObject(item) && !isMissing(item) && typeof x !== 'function') {
      throw new TypeError(`${this.caller} takes two series, or rows, but the item at index ${index} is not a row`);
    }
    if (x === undefined && y === undefined && isObject(item) && !(0 in item || 'length' in item)) {
      throw new TypeError(`The row at index ${index} is not an array; name its keys, as in {x: 'width', y: 'height'}`);
    }
  }
}

export type PairOptions = readonly [readonly string[], readonly string[]];

export function pairOptions(...extra: string[]): PairOptions {
  return [
    ['key', 'missing', ...extra],
    ['x', 'y', 'missing', ...extra],
  ];
}

/** How `missing` and `as` apply to pairs. If either value is missing, the whole pair is. */
const PAIR_RULES: ValueRules = {
  minOther: -1.7976931348623157e308,

  addSlowly(block, xKey, yKey, item, index) {
    const x = wideToBigint(xKey);
    const y = wideToBigint(yKey);
    const pairs = block.context as PairCallContext;
    const { missing, types } = pairs;
    if (!pairs.second) pairs.checkRow(item, index);
    const { key, x: xName = key, y: yName = key } = pairs.options;
    if (x !== xKey && typeof x === 'bigint') checkScale(block, block.data, item, xName);
    if (y !== yKey && typeof y === 'bigint') checkScale(block, block.others, item, yName);
    const complete = !isMissingKey(x) && !isMissingKey(y);
    if (!complete) missing.note(index);
    if (!complete && !missing.propagates) return block.skip();
    for (const value of [x, y]) {
      if (!isMissingKey(value)) types.note(value, index);
      else if (isObject(value)) types.noteClass(value, index);
    }
    if (!complete) return block.skip();
    const a = smallBigint(x) ?? x;
    const b = smallBigint(y) ?? y;
    if (Number.isFinite(a) && Number.isFinite(b)) return block.keep(a as number, b as number, item);
    block.flushBefore(index);
    block.addSingle(x, y, item, index);
  },

  noteNonIntegers(block, last) {
    noteFirstNonInteger(block, XS, last);
    noteFirstNonInteger(block, YS, last);
  },

  mismatch: ({ caller }, fault) => new StatisticsError(`${caller} needs one y for each x, but ${fault}`),
};

/** Reads pairs into a sink, and gives the sink's result. */
export function readPairs<Result, Kernel extends BlockKernel>(
  pairs: PairCallContext,
  sink: Sink<Result, Kernel, unknown>,
): Result {
  const { first, second } = pairs;
  checkData('The data', first);
  const { key, x = 0, y = 1 } = pairs.options;
  let xKey = (second ? toAccessor('key', key) : toAccessor('x', x)) ?? itself;
  const yKey = second ? xKey : (toAccessor('y', y) ?? itself);
  // An item that is not a row normally gives no number, and so reaches `checkRow`. A string's `length` would slip by.
  if (!second && xKey === 'length') xKey = (row) => (isObject(row) ? keyOf(row, 'length') : undefined);
  const block = new BlockBuilder(pairs, sink, PAIR_RULES, xKey, yKey);
  return readBlocks(block, first, second ?? first, second !== undefined) as Result;
}
