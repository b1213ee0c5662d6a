import { isWideInteger } from '../input/arrow.js';
import { smallBigint } from '../input/bigints.js';
import { isOrdinaryArray } from '../input/collections.js';
import { EMPTY_OBJECT, gatherLoops, itself } from '../input/copies.js';
import { keyOf, toAccessor } from '../input/key.js';
import type { UncheckedOptions } from '../input/key-types.js';
import { BOXED, storageOf } from '../input/storage.js';
import type { GatherJob, LoopKey } from '../input/templates/gather.js';
import { baseView } from '../input/typed-arrays.js';
import { shortSum } from './formulas/means.js';

/** Above this length the general reader's overhead, about 80 ns, is a small part of a call. */
const MAX_SHORT_LENGTH = 256;

type ShortFormula = (doubles: Float64Array, count: number) => number;
type Fallback = (data: unknown, options: unknown) => unknown;

/**
 * Gathers finite numbers. With `omits` it skips null, undefined and NaN, and stores their indices in the second half of
 * `doubles`. It stops at anything else.
 */
class ShortReader implements GatherJob {
  key: LoopKey = itself;
  readonly otherKey = itself;
  readonly doubles = new Float64Array(2 * MAX_SHORT_LENGTH);
  readonly stride = 0;
  readonly least = -Number.MAX_VALUE;
  readonly most = Number.MAX_VALUE;
  readonly minOther = 0;
  count = 0;
  omits = false;
  omitted = 0;
  stoppedBy: unknown = undefined;

  addSlowly(value: unknown, _other: unknown, _item: unknown, index: number): void {
    if (this.omits && (value === null || value === undefined || Number.isNaN(value))) {
      this.doubles[MAX_SHORT_LENGTH + this.omitted++] = index;
    } else {
      this.stoppedBy = value;
      this.count = -1;
    }
  }

  /** A key function that replays the keys read before `end`, so that the user's is not called twice for an item. */
  replay(end: number): LoopKey {
    const { doubles, key, omitted } = this;
    const keys: unknown[] = [];
    for (let i = 0, skipped = 0; i < end; i++) {
      const isSkipped = skipped < omitted && doubles[MAX_SHORT_LENGTH + skipped] === i;
      keys.push(isSkipped ? null : doubles[i - skipped]);
      skipped += +isSkipped;
    }
    if (this.count < 0) keys.push(this.stoppedBy);
    let next = 0;
    return (item) => (next < keys.length ? keys[next++] : keyOf(item, key));
  }
}

/** Undefined while in use, since reading an array can run a getter or a key function that re-enters this module. */
let idleReader: ShortReader | undefined;

function takeReader(): ShortReader {
  const reader = idleReader ?? new ShortReader();
  idleReader = undefined;
  return reader;
}

function copyArray(source: readonly unknown[], count: number, target: Float64Array): boolean {
  let finite = true;
  for (let i = 0; i < count; i++) {
    const x = source[i];
    if (typeof x === 'number' && x - x === 0) target[i] = x;
    else finite = false;
  }
  return finite;
}

/** Separate from `copyArray`, since a loop that has seen both kinds of list takes 50% longer. */
function copyTyped(source: Float64Array, count: number, target: Float64Array): boolean {
  let zero = 0;
  for (let i = 0; i < count; i++) {
    const x = source[i];
    target[i] = x;
    zero += x * 0;
  }
  return zero === 0;
}

/** Whether the options hold nothing but `key` and `missing`. */
function areSimple(options: UncheckedOptions | null): boolean {
  if (options?.constructor !== Object || options.weights !== undefined) return false;
  for (const name in options) if (name !== 'key' && name !== 'missing') return false;
  return options.as === undefined && options.mean === undefined;
}

function readShortKeys(data: unknown[], options: UncheckedOptions, formula: ShortFormula, fallback: Fallback): unknown {
  const { key, missing } = options;
  if (missing !== undefined && missing !== 'omit') return fallback(data, options);
  const loopKey = toAccessor('key', key) ?? itself;
  const reader = takeReader();
  reader.key = loopKey;
  reader.omits = missing === 'omit';
  reader.count = reader.omitted = 0;
  const end = gatherLoops.for(loopKey, storageOf(data), data.length)(
    reader,
    data,
    undefined,
    0,
    MAX_SHORT_LENGTH,
    EMPTY_OBJECT,
  );
  const result = reader.count > 0 && end >= data.length ? formula(reader.doubles, reader.count) : NaN;
  // An Arrow row is read again by property name, since a Decimal's scale can only be found from the name.
  const byName = reader.count < 0 && typeof key !== 'function' && isWideInteger(reader.stoppedBy);
  const fallbackKey = Number.isNaN(result) && key !== undefined && !byName ? reader.replay(end) : key;
  reader.stoppedBy = undefined;
  reader.key = itself;
  idleReader = reader;
  return Number.isNaN(result) ? fallback(data, { key: fallbackKey, missing }) : result;
}

function readShortBigints(data: unknown[], formula: ShortFormula): unknown {
  const reader = takeReader();
  const count = data.length;
  let copied = 0;
  for (; copied < count; copied++) {
    const x = smallBigint(data.at(copied));
    if (x === undefined) break;
    reader.doubles[copied] = x;
  }
  const result = copied === count ? formula(reader.doubles, count) : NaN;
  idleReader = reader;
  // Only a sum gives a bigint. The sum is whole, so it is exact if it is a safe integer.
  if (formula === shortSum) return Number.isSafeInteger(result) ? BigInt(result) : undefined;
  return Number.isNaN(result) ? undefined : result;
}

/**
 * The fast path for a short list of finite numbers, which needs no `CallContext` and no sink. `formula` may reorder the
 * doubles. Any other call goes to `fallback`, and so does one for which the formula gives NaN.
 */
export function readShort(data: unknown, options: unknown, formula: ShortFormula, fallback: Fallback): unknown {
  const array = isOrdinaryArray(data);
  const count = array ? data.length : data instanceof Float64Array ? baseView(data).length : 0;
  if (count === 0 || count > MAX_SHORT_LENGTH) return fallback(data, options);
  if (options !== undefined && typeof options !== 'number') {
    const simple = array && areSimple(options as UncheckedOptions);
    return simple ? readShortKeys(data, options as UncheckedOptions, formula, fallback) : fallback(data, options);
  }
  if (array && storageOf(data) === BOXED) return readShortBigints(data, formula) ?? fallback(data, options);
  const reader = takeReader();
  const { doubles } = reader;
  const finite = array ? copyArray(data, count, doubles) : copyTyped(data as Float64Array, count, doubles);
  const result = finite ? formula(doubles, count) : NaN;
  idleReader = reader;
  return Number.isNaN(result) ? fallback(data, options) : result;
}
