import { isObject } from '../../input/collections.js';
import { copyOf } from '../../input/lists.js';
import { checkKey } from '../../order/check-key.js';
import { Instant, simplify } from '../../order/compare.js';
import { wordDigits } from '../../order/decimal-words.js';
import { isMissing } from '../../order/missing.js';
import type { Rule } from '../../order/rule.js';
import { isTuple, type Tuple } from '../../order/value-kinds.js';
import { LITTLE_ENDIAN } from '../../wasm/pool.js';
import { Dictionary } from '../dictionary/dictionary.js';
import type { Permutation } from '../permutation.js';
import { DICTIONARY_LENGTH, TUPLE_DEPTH, TUPLE_PARTS } from '../plan/thresholds.js';
import { joinScannedTypes, type ScannedType, scannedTypeOf } from './key-type.js';

/** An `Instant` is a separate type from dates and numbers, since it can be compared with both. */
type StoredType = ScannedType | 'instant';

const cell = /* @__PURE__ */ new BigInt64Array(1);
const words = /* @__PURE__ */ (() => new Uint32Array(cell.buffer))();

/**
 * One key for each item, stored as it arrives in the form that an engine wants. While they are all of one type:
 *
 * - numbers, booleans and dates are `doubles`;
 * - a 64-bit bigint is its nearest double, and in `rest` the rounding error;
 * - a string is its code in a `dictionary`, while few are distinct;
 * - a tuple is its length, and its `parts` are columns of their own, so that the tuple itself can be collected.
 *
 * In `doubles`, NaN marks a missing key. Other strings, and anything else, are stored in `values`.
 */
export class KeyColumn {
  /** The common type of the keys that are not missing, after decimals and `valueOf` objects are simplified. */
  type: StoredType = 'empty';
  missing = 0;
  values: unknown[] | undefined = undefined;
  rest: Float64Array | undefined = undefined;
  parts: KeyColumn[] | undefined = undefined;
  dictionary: Dictionary | undefined = undefined;
  /** The length of the shortest tuple. */
  shortest = TUPLE_PARTS + 1;
  /** The type for which `add` has a fast path. */
  private expected: StoredType = 'empty';

  constructor(
    private readonly permutation: Permutation,
    readonly rule: Rule,
    readonly doubles: Float64Array = permutation.scratch.doubles(permutation.count),
    /** The keys, if an array of them exists already. It then serves as `values`, and is never written to. */
    private given: readonly unknown[] | undefined = undefined,
    /** The nesting depth: how many tuples enclose this column's keys. */
    private readonly depth = 0,
  ) {}

  /** Adds the key of item `i`. Items must be added in index order. */
  add(i: number, key: unknown): void {
    const { expected } = this;
    if (typeof key === 'number' && expected === 'number' && !Number.isNaN(key)) this.doubles[i] = key;
    else if (typeof key !== 'string' || expected !== 'string') this.addOther(i, key);
    else if (this.values === undefined) this.addString(i, key);
    else if (this.given === undefined) this.values[i] = key;
  }

  /** Whether a number other than NaN may be written straight to `doubles`. */
  get takesDoubles(): boolean {
    return this.expected === 'number';
  }

  isMissingAt(i: number): boolean {
    return this.values ? isMissing(this.values[i]) : Number.isNaN(this.doubles[i]);
  }

  private addOther(i: number, key: unknown): void {
    const { expected } = this;
    if (expected === 'tuple' && Array.isArray(key)) this.addTuple(i, key);
    else if (expected === 'date' && key instanceof Date) this.addDouble(i, key.getTime());
    else if (expected !== 'bigint' || typeof key !== 'bigint' || !this.addBigint(i, key)) this.addAny(i, key);
  }

  private addAny(i: number, given: unknown): void {
    const { compare } = this.rule;
    let key = given;
    let type: StoredType = scannedTypeOf(key);
    // Decimals whose digit words can be read directly (see decimal-words.ts) are compared without simplifying.
    if (type === 'object' && !compare && !(isObject(key) && wordDigits(key))) {
      key = simplify(given);
      type = key instanceof Instant ? 'instant' : scannedTypeOf(key);
      if (key !== given && this.given) {
        this.given = undefined;
        if (this.values) this.values = copyOf(this.values) as unknown[];
      }
    }
    if (type === 'empty') {
      this.addDouble(i, NaN);
      return;
    }
    const joined = joinScannedTypes(this.type, type);
    // The only comparator that reaches this code is totalOrder, which must throw for anything but numbers.
    if (!this.values && joined === type && (!compare || type === 'number') && this.addAs(type, i, key)) {
      this.type = this.expected = type;
      return;
    }
    if (type === 'tuple') checkKey(key, this.rule, this.permutation.indexOf(i));
    const values = this.values ?? this.toValues(i);
    if (!this.given) values[i] = key;
    this.type = joined;
    this.expected = joined === 'string' ? joined : 'empty';
  }

  /** Stores a key as doubles, if its type allows. */
  private addAs(type: StoredType, i: number, key: unknown): boolean {
    if (type === 'bigint') return this.addBigint(i, key as bigint);
    if (type === 'string' && this.permutation.count >= DICTIONARY_LENGTH) this.addString(i, key as string);
    else if (type === 'tuple' && this.depth < TUPLE_DEPTH) this.addTuple(i, key as Tuple);
    else if (type === 'instant') this.doubles[i] = (key as Instant).time;
    else if (type === 'date') this.doubles[i] = (key as Date).getTime();
    else if (type === 'number' || type === 'boolean') this.doubles[i] = +(key as number);
    else return false;
    return true;
  }

  private addDouble(i: number, x: number): void {
    this.doubles[i] = x;
    if (!Number.isNaN(x)) return;
    checkKey(NaN, this.rule, this.permutation.indexOf(i));
    this.skip(i);
  }

  /** Marks item `i` as having no key here. */
  private skip(i: number): void {
    this.missing++;
    this.doubles[i] = NaN;
    if (this.values && !this.given) this.values[i] = undefined;
    if (this.parts) for (const part of this.parts) part.skip(i);
  }

  private addString(i: number, key: string): void {
    this.dictionary ??= new Dictionary(this.permutation.count, this.rule.collate !== undefined);
    const code = this.dictionary.codeOf(key, i);
    if (code >= 0) this.doubles[i] = code;
    else if (this.toValues(i) !== this.given) (this.values as unknown[])[i] = key;
  }

  private addBigint(i: number, key: bigint): boolean {
    const signed = BigInt.asIntN(64, key) === key;
    if (!signed && BigInt.asUintN(64, key) !== key) return false;
    // Reading the two words is several times faster than Number(key).
    cell[0] = key;
    const low = words[LITTLE_ENDIAN ? 0 : 1];
    const word = words[LITTLE_ENDIAN ? 1 : 0];
    const high = (signed ? word | 0 : word) * 4294967296;
    const rounded = high + low;
    const rest = high - rounded + low;
    this.doubles[i] = rounded;
    if (rest !== 0) this.rest ??= this.permutation.scratch.doubles(this.permutation.count).fill(0, 0, i);
    if (this.rest) this.rest[i] = rest;
    return true;
  }

  private addTuple(i: number, tuple: Tuple): void {
    const { length } = tuple;
    this.parts ??= [];
    const { parts } = this;
    while (parts.length < length && parts.length <= TUPLE_PARTS) {
      const depth = parts.length < TUPLE_PARTS ? this.depth + 1 : TUPLE_DEPTH;
      const part = new KeyColumn(this.permutation, this.rule, undefined, undefined, depth);
      for (let j = 0; j < i; j++) part.skip(j);
      parts.push(part);
    }
    this.doubles[i] = length;
    if (length < this.shortest) this.shortest = length;
    for (let j = 0; j < parts.length; j++) {
      if (j >= length) {
        parts[j].skip(i);
        continue;
      }
      // `at` keeps the tuple's element kind, whereas indexing would make V8 box its doubles.
      const part = j < TUPLE_PARTS ? tuple.at(j) : tuple;
      // Check the outermost tuple, because the nesting limit is counted from there.
      if (typeof part === 'object' && isTuple(part) && this.depth === 0)
        checkKey(tuple, this.rule, this.permutation.indexOf(i));
      parts[j].add(i, part);
    }
  }

  /** Reconstructs a key that sorts the same as the original key of item `i`. */
  private keyAt(i: number): unknown {
    const { type, parts, values } = this;
    if (values) return values[i];
    const x = this.doubles[i];
    if (Number.isNaN(x)) return undefined;
    if (parts) return x > TUPLE_PARTS ? parts[TUPLE_PARTS].keyAt(i) : parts.slice(0, x).map((part) => part.keyAt(i));
    if (this.dictionary) return this.dictionary.strings[x];
    if (type === 'bigint') return BigInt(x) + BigInt(this.rest?.[i] ?? 0);
    if (type === 'instant') return new Instant(x);
    return type === 'date' ? new Date(x) : type === 'boolean' ? x === 1 : x;
  }

  /** Gives up on doubles, and turns the first `count` keys back into values. */
  toValues(count: number): unknown[] {
    const values = (this.given as unknown[] | undefined) ?? this.permutation.scratch.values(this.permutation.count);
    if (!this.given) for (let i = 0; i < count; i++) values[i] = this.keyAt(i);
    this.values = values;
    this.parts = this.rest = this.dictionary = undefined;
    return values;
  }
}
