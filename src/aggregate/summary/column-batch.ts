import { ExactColumn } from '../../exact/exact-column.js';
import { isWideInteger, scaleError, wideToBigint } from '../../input/arrow.js';
import { smallBigint } from '../../input/bigints.js';
import { isObject } from '../../input/collections.js';
import type { List } from '../../input/key-types.js';
import { checkKey } from '../../order/check-key.js';
import { isMissingKey } from '../../order/missing.js';
import { isInfinite, NumberTypes, nearestTo, toExact, toQuantity } from '../../series/number-types.js';
import type { Terms } from '../states/totals.js';
import type { Statistic } from '../statistics/names.js';
import { isScaleFree, needsNumbers, needsState } from '../statistics/rules.js';
import { ASCENDING, headOf, KeyList } from './key-list.js';
import { FRACTIONAL, NO_TYPES, typeOf, type ValueTypes, WHOLE } from './value-types.js';

/** The weights of a batch's rows. */
interface BatchWeights {
  readonly exact: ExactColumn;
}

/** Where a value comes from. */
export interface Origin {
  /** The iterable that is being added, if there is one. */
  readonly data: unknown;
  /** The number of items before this one. */
  readonly items: number;
}

/** Checks the values of one key, and buffers them until the batch is added to the states. */
export class ColumnBatch {
  readonly list = new KeyList(0);
  types = NO_TYPES;
  /** The value that was set last, if it is of a new type. The type is recorded only once its item is accepted. */
  private newType: { row: number; value: unknown } | undefined = undefined;
  /** Whether any row is missing, or is not a finite double. */
  hasSpecialValues = false;
  /** Whether the values can be ordered only by comparing them, which may throw. */
  needsComparing = false;
  readonly numeric: boolean;
  readonly ordered: boolean;
  private readonly keepsKeys: boolean;
  private readonly scaleMatters: boolean;
  /** Whether integers, or all finite doubles, can skip the type check because they cannot add a type that matters. */
  private acceptsIntegers = false;
  private acceptsAllFinite: boolean;
  private readonly checker = new NumberTypes(Number);
  private readonly values = new ExactColumn();
  private readonly weights = new ExactColumn();

  /** `key` is the option as the user gave it. */
  constructor(
    private readonly key: unknown,
    statistics: readonly Statistic[],
    numbersOnly: boolean,
  ) {
    this.numeric = numbersOnly || statistics.some(needsNumbers);
    this.ordered = needsState(statistics, 'extremes');
    this.keepsKeys = !numbersOnly && statistics.some(({ state, result }) => state === 'counts' || result === 'key');
    this.acceptsAllFinite = !this.numeric && !this.ordered;
    // A statistic that only picks a cell of a row returns it unchanged, so its Arrow scale does not matter.
    this.scaleMatters = statistics.some(
      (each) => !isScaleFree(each) && (numbersOnly || needsNumbers(each) || key === undefined),
    );
  }

  /** Sets a row's value. Returns false if it needs more checks first: it is of a new type, or has to be compared. */
  set(row: number, value: unknown, item: unknown, origin: Origin): boolean {
    const { list } = this;
    if (this.newType !== undefined) this.newType = undefined;
    if (
      typeof value === 'number' &&
      (this.acceptsAllFinite ? value - value === 0 : this.acceptsIntegers && Number.isInteger(value))
    ) {
      list.heads[row] = value;
      if (list.extras !== undefined) list.extras[row] = undefined;
      return true;
    }
    return this.setOther(row, value, item, origin);
  }

  /** Sets the values of `count` rows, whose items start at `from` in `items`. Stops and returns false if `set` does. */
  setAll(
    row: number,
    values: readonly unknown[],
    count: number,
    items: Readonly<List>,
    from: number,
    origin: Origin,
  ): boolean {
    const { heads, extras } = this.list;
    const isFastPath = this.acceptsAllFinite && extras === undefined;
    this.newType = undefined;
    let i = 0;
    for (; isFastPath && i < count; i++) {
      const value = values[i];
      if (typeof value !== 'number' || value - value !== 0) break;
      heads[row + i] = value;
    }
    for (; i < count; i++) {
      const value = values[i];
      if (!this.set(row + i, value, typeof value === 'object' ? items.at(from + i) : undefined, origin)) return false;
    }
    return true;
  }

  setMissing(row: number): void {
    this.newType = undefined;
    this.hasSpecialValues = true;
    this.list.set(row, NaN, undefined);
  }

  /** The types so far, plus that of a row's value if it is new. `index` is the input index of the row's item. */
  typesWith(row: number, index: number): ValueTypes {
    const { newType, types } = this;
    return newType?.row === row ? new Map([...types, [typeOf(newType.value), { value: newType.value, index }]]) : types;
  }

  commitTypes(types: ValueTypes): void {
    this.newType = undefined;
    if (types === this.types) return;
    this.types = types;
    this.acceptsIntegers = types.has(WHOLE);
    this.acceptsAllFinite = types.has(FRACTIONAL);
  }

  /** The first `count` rows as exact numbers. An infinity keeps its weight, but its value counts as 0. */
  terms(count: number, given: BatchWeights | undefined): Terms {
    const { heads, extras } = this.list;
    const weighted = given !== undefined;
    if (!this.hasSpecialValues)
      return {
        count,
        values: { levels: [heads], depth: 1, rests: undefined, scale: 0 },
        weights: given?.exact,
        weighted,
      };
    const values = this.values.clear(count);
    const weights = this.weights.clear(count);
    const [doubles] = values.levels;
    for (let row = 0; row < count; row++) {
      if (Number.isNaN(heads[row])) continue;
      if (given) weights.addWeight(row, given.exact.at(row));
      else weights.levels[0][row] = 1;
      if (!this.numeric) continue;
      const extra = extras?.[row];
      const x = extra === undefined ? heads[row] : (smallBigint(extra) ?? toQuantity(extra));
      if (typeof x !== 'number') values.addExact(row, toExact(x));
      else if (!isInfinite(x)) doubles[row] = x;
    }
    return { count, values, weights, weighted };
  }

  /** The sign of a row's value if that is infinite, and otherwise 0. */
  infinityAt(row: number): number {
    const { list } = this;
    const head = list.heads[row];
    return this.numeric && isInfinite(head) && isInfinite(toQuantity(list.at(row))) ? Math.sign(head) : 0;
  }

  clear(): void {
    this.list.clear();
    this.newType = undefined;
    this.hasSpecialValues = false;
  }

  private setOther(row: number, given: unknown, item: unknown, { data, items: index }: Origin): boolean {
    const isRecord = isObject(given) && given.valueOf === Object.prototype.valueOf && given.constructor === Object;
    if (typeof given !== 'string' && !isRecord && isMissingKey(given)) {
      this.setMissing(row);
      return true;
    }
    if (!this.numeric && !this.ordered && !this.scaleMatters) {
      this.list.set(row, typeof given === 'number' ? given : 0, this.keepsKeys ? given : undefined);
      return true;
    }
    const unscaled = this.scaleMatters && isWideInteger(given) && scaleError('The data', data, item, this.key);
    if (unscaled) throw unscaled;
    const value = this.numeric ? wideToBigint(given) : given;
    const small = smallBigint(value);
    if (this.numeric) this.checker.note(value, index);
    else if (this.ordered) checkKey(value, ASCENDING, index);
    const head = small ?? (this.numeric ? nearestTo(toQuantity(value)) : this.ordered ? headOf(value) : 0);
    const isExtra = typeof value !== 'number' && (this.keepsKeys || small === undefined);
    this.list.set(row, typeof value === 'number' ? value : head || 0, isExtra ? value : undefined);
    this.hasSpecialValues ||= this.numeric && small === undefined;
    if (!this.numeric && !this.ordered) return true;
    this.needsComparing ||= Number.isNaN(head);
    if (this.types.has(typeOf(value))) return !this.needsComparing;
    this.newType = { row, value };
    return false;
  }
}
