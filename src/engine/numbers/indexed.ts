import { stage } from '../../input/stage.js';
import type { Rule } from '../../order/rule.js';
import { DOUBLES, DOUBLES_WITH_SIGNED_ZERO, KEYS } from '../../wasm/layout.js';
import { moveIndices } from '../indices.js';
import type { Permutation, Ranges, TieSink } from '../permutation.js';
import { record } from '../permutation.js';
import { type SortSpace, sortPool } from './kernel.js';
import { type KeySource, radixSort } from './radix.js';

/** The keys of one range of the order. */
export class RangeSource implements KeySource {
  constructor(
    private readonly keys: Float64Array,
    private readonly order: Uint32Array,
    readonly start: number,
    readonly count: number,
    /** Whether `keys` is indexed by position in the order, rather than by item. */
    private readonly byPosition: boolean,
  ) {}

  loadKeys({ f64 }: SortSpace, from: number, count: number, at: number): boolean {
    const { keys, order } = this;
    const first = this.start + from;
    if (this.byPosition) return stage(keys, first, count, f64, at);
    for (let i = 0; i < count; i++) f64[at + i] = keys[order[first + i]];
    return true;
  }

  loadIndices({ u32 }: SortSpace, from: number, count: number, at: number): void {
    moveIndices(u32, at, this.order, this.start + from, count);
  }
}

/** Adds to `ties` the ranges of equal keys in the kernel's output, whose first key is at `from` in the order. */
export function addKernelTies({ u32 }: SortSpace, from: number, count: number, ties: TieSink): void {
  let start = 0;
  for (let i = 1, at = KEYS / 4; i < count; i++, at += 2) {
    if (u32[at] === u32[at + 2] && u32[at + 1] === u32[at + 3]) continue;
    ties.add(from + start, from + i);
    start = i;
  }
  ties.add(from + start, from + count);
}

/** Radix-sorts one range of the order. Returns false, with nothing changed, if the kernel cannot run. */
export function sortOnKernel(permutation: Permutation, source: RangeSource, rule: Rule, ties?: Ranges): boolean {
  const { start, count } = source;
  const space = sortPool.borrow(KEYS + count * 24);
  if (!space) return false;
  space.kernel.setEncoding(rule.compare ? DOUBLES_WITH_SIGNED_ZERO : DOUBLES, +(rule.sign < 0), 0);
  const indices = radixSort(space, source);
  if (indices >= 0) {
    record(permutation.trace, 'radix');
    moveIndices(permutation.order, start, space.u32, indices, count);
    if (ties) addKernelTies(space, start, count, ties);
  }
  sortPool.giveBack(space);
  return indices >= 0;
}
