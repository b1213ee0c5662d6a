import { ExactColumn } from '../../exact/exact-column.js';
import type { Weight } from '../../exact/weight.js';
import { YS } from '../../wasm/layout.js';
import type { CallContext } from '../call-context.js';
import { Distinct } from '../distinct.js';
import { type ScanKernel, scanBlocks } from '../scan-kernel.js';
import type { InputSpec } from '../sink.js';
import { type Block, inputSpecOf, type Sink } from '../sink.js';

const KEYS_INPUT_SPEC: InputSpec<ScanKernel> = /* @__PURE__ */ inputSpecOf(scanBlocks, 'keys');

const MAX_PENDING = 256;

/** Each distinct key, in the order first seen, and its exact total weight. */
export interface KeyCounts {
  readonly keys: readonly unknown[];
  readonly weights: readonly Weight[];
}

/** Counts keys of any kind. */
export class CountSink implements Sink<KeyCounts, ScanKernel> {
  readonly inputSpec = KEYS_INPUT_SPEC;
  private readonly distinct: Distinct;
  private readonly totals = new ExactColumn();
  /** Strings of weight 1 are counted in batches, so that the cache misses of the loop that reads them can overlap. */
  private readonly pending: string[] = [];
  private pendingCount = 0;

  constructor({ caller }: CallContext) {
    this.distinct = new Distinct(caller);
  }

  addBlock({ memory: { doubles }, count, paired, bigints }: Block<ScanKernel>): void {
    this.flushPending();
    this.distinct.replaceWithIds(doubles, count, bigints);
    this.totals.reserve(this.distinct.values.length);
    for (let i = 0; i < count; i++) this.totals.addWeight(doubles[i] | 0, paired ? doubles[YS + i] : 1);
  }

  addValue(key: unknown, weight: Weight): void {
    if (typeof key === 'string' && weight === 1) {
      this.pending[this.pendingCount++] = key;
      if (this.pendingCount === MAX_PENDING) this.flushPending();
      return;
    }
    this.flushPending();
    this.totals.addWeight(this.distinct.of(key), weight);
  }

  private flushPending(): void {
    const { distinct, totals, pending, pendingCount } = this;
    for (let i = 0; i < pendingCount; i++) totals.addWeight(distinct.of(pending[i]), 1);
    this.pendingCount = 0;
  }

  addMissing(key: unknown, weight: Weight): void {
    this.addValue(key, weight);
  }

  finish(block: Block<ScanKernel>): KeyCounts {
    this.addBlock(block);
    const keys = this.distinct.values;
    return { keys, weights: keys.map((_, i) => this.totals.at(i)) };
  }
}
