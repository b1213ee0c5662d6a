import type { Weight } from '../exact/tally.js';
import { isObject } from '../input/kinds.js';
import type { KeyOptions, KeyValue, Unchecked } from '../input/types.js';
import { checkKey } from '../order/check-key.js';
import { isMissing } from '../order/missing.js';
import { type Rule, readRule } from '../order/rule.js';
import type { Collation, Compare } from '../order/types.js';
import { isDecimalClass } from '../series/number-types.js';
import type { MissingOption } from '../series/types.js';
import { Reading } from './reading.js';

export interface PickOptions<T, K, P> extends KeyOptions<T, K, P>, MissingOption {
  /** A comparator on keys. It never sees a missing one. */
  compare?: Compare<KeyValue<T, K, P>> | undefined;
  /** The order of strings. */
  collate?: Collation | undefined;
}

/** A pass that picks one item by its key, which may be anything that sorts. */
export class Picking {
  private readonly reading: Reading;
  readonly rule: Rule;
  /** What the items were, which decides whether the result can be NaN. */
  private numbers = false;
  private bigints = false;
  private others = false;
  private decimalNaN: unknown;

  /** `gaps` is where a missing part of a tuple goes, unless the policy is to throw. */
  constructor(caller: string, options: Unchecked, gaps: 'first' | 'last' = 'last') {
    this.reading = new Reading(caller, options);
    const { compare, collate, missing } = options;
    this.rule = readRule({ compare, collate, missing: missing === 'throw' ? missing : gaps });
  }

  /** Visits the items, then returns what `result` gives, or NaN if a missing value propagates. */
  run(
    data: unknown,
    visit: (key: unknown, weight: Weight, index: number, item: unknown) => void,
    result: () => unknown,
  ): unknown {
    const { reading, rule } = this;
    reading.eachKey(
      data,
      (key, weight, index, item) => {
        checkKey(key, rule, index);
        this.noteItem(item);
        visit(key, weight, index, item);
      },
      (_key, _weight, _index, item) => (isObject(item) || !isMissing(item)) && this.noteItem(item),
    );
    reading.needData();
    if (!reading.gaps.propagates) return result();
    if (this.others || (this.bigints && !this.numbers && !this.decimalNaN)) throw reading.gaps.noNaN('such an item');
    return this.decimalNaN ?? NaN;
  }

  private noteItem(item: unknown): void {
    if (typeof item === 'number') this.numbers = true;
    else if (typeof item === 'bigint') this.bigints = true;
    else if (isObject(item) && isDecimalClass(item.constructor)) this.decimalNaN ??= new item.constructor(NaN);
    else this.others = true;
  }
}
