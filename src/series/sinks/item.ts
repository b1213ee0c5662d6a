import type { Weight } from '../../exact/weight.js';
import { isObject } from '../../input/collections.js';
import { checkKey } from '../../order/check-key.js';
import { isMissing } from '../../order/missing.js';
import { type Rule, readRule } from '../../order/rule.js';
import type { CallContext } from '../call-context.js';
import type { DecimalClass } from '../decimal-classes.js';
import { decimalOutput, isDecimalClass } from '../decimal-classes.js';
import { type ScanKernel, scanBlocks } from '../scan-kernel.js';
import { type Block, type InputSpec, inputSpecOf, type Sink } from '../sink.js';

const ITEMS_INPUT_SPEC = /* @__PURE__ */ inputSpecOf(scanBlocks, 'items');

/** A sink that picks one item by its key, which may be anything that sorts. */
export abstract class ItemSink implements Sink<unknown, ScanKernel> {
  readonly inputSpec: InputSpec<ScanKernel>;
  /** Whether the result is made of keys rather than of an item. */
  protected givesKeys = false;
  /** The kinds of item seen, which decide whether the result can be NaN. */
  private numbers = false;
  private bigints = false;
  private others = false;
  private decimal: DecimalClass | undefined = undefined;

  constructor(protected readonly rule: Rule) {
    // A comparator may order numbers in any way, so with one no value goes in a block.
    this.inputSpec = rule.compare ? { ...ITEMS_INPUT_SPEC, least: NaN } : ITEMS_INPUT_SPEC;
  }

  protected abstract takeBlock(block: Block<ScanKernel>): void;
  protected abstract takeKey(
    key: unknown,
    weight: Weight,
    index: number,
    item: unknown,
    block: Block<ScanKernel>,
  ): void;
  protected abstract pick(block: Block<ScanKernel>): unknown;

  addBlock(block: Block<ScanKernel>): void {
    if (block.itemsAreKeys || this.givesKeys) this.numbers = true;
    else if (block.context.missing.policy === 'propagate') {
      for (let slot = 0; slot < block.count && !this.others; slot++) this.noteItem(block.itemAt(slot));
    }
    this.takeBlock(block);
  }

  addValue(key: unknown, weight: Weight, index: number, item: unknown, block: Block<ScanKernel>): void {
    checkKey(key, this.rule, index);
    if (!this.others) this.noteItem(this.givesKeys ? key : item);
    this.takeKey(key, weight, index, item, block);
  }

  addMissing(key: unknown, _weight: Weight, item: unknown): void {
    const result = this.givesKeys ? key : item;
    if (isObject(result) || !isMissing(result)) this.noteItem(result);
  }

  finish(block: Block<ScanKernel>): unknown {
    const { context } = block;
    if (block.count > 0) this.addBlock(block);
    context.requireData();
    return context.missing.propagates ? this.propagated(context) : this.pick(block);
  }

  /** The result where a missing value propagates. */
  protected propagated(context: CallContext): unknown {
    if (this.others || (this.bigints && !this.numbers && !this.decimal)) throw context.missing.nanError('such an item');
    return this.decimal ? context.nonFiniteResult(NaN, decimalOutput(this.decimal)) : NaN;
  }

  private noteItem(item: unknown): void {
    if (typeof item === 'number') this.numbers = true;
    else if (typeof item === 'bigint') this.bigints = true;
    else if (isObject(item) && isDecimalClass(item.constructor)) this.decimal ??= item.constructor;
    else this.others = true;
  }
}

const LAST_RULE = /* @__PURE__ */ readRule({});
const FIRST_RULE = /* @__PURE__ */ readRule({ missing: 'first' });

/** The ordering rule of a call's keys. `missingAt` places a tuple's missing parts, unless the policy is to throw. */
export function ruleOf({ options }: CallContext, missingAt: 'first' | 'last'): Rule {
  const { compare, collate, missing } = options;
  if (compare === undefined && collate === undefined && missing !== 'throw')
    return missingAt === 'last' ? LAST_RULE : FIRST_RULE;
  return readRule({ compare, collate, missing: missing === 'throw' ? missing : missingAt });
}
