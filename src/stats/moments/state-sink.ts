import { type SumsKernel, sumsBlocks } from '../../exact/block-sums.js';
import { BlockTotals } from '../../exact/block-totals.js';
import { bitLength } from '../../exact/round.js';
import { ZERO } from '../../exact/value.js';
import type { Weight } from '../../exact/weight.js';
import { smallBigint } from '../../input/bigints.js';
import { atIndex, show } from '../../input/show.js';
import { type Block, inputSpecOf, type Sink } from '../../series/sink.js';
import { MAX_BITS } from './json.js';
import { MutableState } from './mutable-state.js';
import type { State } from './state.js';

export function checkMomentsValue(name: string, x: unknown, index?: number): number | bigint {
  if (typeof x === 'number') return x;
  if (typeof x !== 'bigint')
    throw new TypeError(`${name}${atIndex(index)} must be a number or a bigint, but found ${show(x)}`);
  if (Number.isFinite(Number(x)) || bitLength(x) <= MAX_BITS) return x;
  throw new RangeError(`${name}${atIndex(index)} has ${bitLength(x)} bits, but Moments takes at most ${MAX_BITS}`);
}

// The sink takes 'keys' and checks the values itself, since it accepts fewer types than other statistics.
const STATE_INPUT_SPEC = /* @__PURE__ */ inputSpecOf(sumsBlocks, 'keys');

/** Reads data into the state of a `Moments`. */
export class StateSink implements Sink<State, SumsKernel> {
  readonly inputSpec = STATE_INPUT_SPEC;
  private readonly totals = new MutableState();
  private blockTotals: BlockTotals | undefined = undefined;

  addBlock({ memory, count }: Block<SumsKernel>): void {
    this.blockTotals ??= new BlockTotals(memory, true);
    this.blockTotals.addBlock(count, false);
  }

  addValue(value: unknown, _weight: Weight, index: number): void {
    const small = smallBigint(value);
    if (small === undefined) this.totals.addOrRemove(checkMomentsValue('The value', value, index), 1, 1);
    else this.totals.addDouble(small);
  }

  addMissing(): void {
    this.totals.addOrRemove(NaN, 1, 1);
  }

  finish(block: Block<SumsKernel>): State {
    if (block.count > 0) this.addBlock(block);
    if (this.blockTotals)
      this.totals.merge({ ...this.blockTotals.totals(), nan: ZERO, positive: ZERO, negative: ZERO, fractional: ZERO });
    return this.totals.state();
  }
}
