import { addsExactly } from '../../exact/error-free.js';
import { ExactSum } from '../../exact/exact-sum.js';
import { type Weight, weightToExact } from '../../exact/tally.js';
import { add, fromDouble } from '../../exact/value.js';
import { YS } from '../../wasm/layout.js';
import { Distinct } from '../distinct.js';
import { type ScanKernel, scanBlocks } from '../scan.js';
import type { Series } from '../series.js';
import { type Block, intakeOf, type Sink } from '../sink.js';

const KEYS_INTAKE = /* @__PURE__ */ intakeOf(scanBlocks, 'keys');

/** Each distinct key, in the order first seen, and its exact total weight. */
export interface Counts {
  readonly keys: readonly unknown[];
  readonly weights: readonly Weight[];
}

/** Counts keys of any kind. */
export class CountSink implements Sink<Counts, ScanKernel> {
  readonly intake = KEYS_INTAKE;
  private readonly distinct: Distinct;
  /** Each key's weight: what adds up exactly in a double, and the rest. */
  private readonly exactParts: number[] = [];
  private weighted = false;
  private rests: Map<number, ExactSum> | undefined = undefined;

  constructor({ caller }: Series) {
    this.distinct = new Distinct(caller);
  }

  addBlock({ memory: { doubles }, count, paired, bigints }: Block<ScanKernel>): void {
    this.distinct.numberAll(doubles, count, bigints);
    for (let i = 0; i < count; i++) this.add(doubles[i] | 0, paired ? doubles[YS + i] : 1);
  }

  addValue(key: unknown, weight: Weight): void {
    this.add(this.distinct.of(key), weight);
  }

  addMissing(key: unknown, weight: Weight): void {
    this.addValue(key, weight);
  }

  finish(block: Block<ScanKernel>): Counts {
    this.addBlock(block);
    const { exactParts, rests } = this;
    const weights = rests
      ? exactParts.map((part, i) => (rests.has(i) ? add(fromDouble(part), (rests.get(i) as ExactSum).total()) : part))
      : exactParts;
    return { keys: this.distinct.values, weights };
  }

  private add(key: number, weight: Weight): void {
    const { exactParts } = this;
    if (key === exactParts.length) exactParts.push(0);
    if (weight === 1 && !this.weighted) exactParts[key]++;
    else this.addWeight(key, weight);
  }

  private addWeight(key: number, weight: Weight): void {
    const { exactParts } = this;
    this.weighted = true;
    if (typeof weight === 'number' && addsExactly(exactParts[key], weight)) exactParts[key] += weight;
    else {
      this.rests ??= new Map();
      const rest = this.rests.get(key) ?? new ExactSum();
      this.rests.set(key, rest);
      rest.add(weightToExact(weight));
    }
  }
}
