import { QUICK_HASHES, quickHash } from '../engine/dictionary/quick-hash.js';
import { toDouble } from '../exact/round.js';
import { exact } from '../exact/value.js';
import { isWideInteger, wideToBigint } from '../input/arrow.js';
import { smallBigint } from '../input/bigints.js';
import { isObject } from '../input/collections.js';
import { isMissingKey } from '../order/missing.js';
import { readRational } from '../order/rational.js';
import { temporalKey } from '../order/temporal.js';
import { isDate, isDecimal, isFraction, isLibraryDate, isTemporal } from '../order/value-kinds.js';
import { toExact } from './number-types.js';

/** Divides all factors `prime` out of `n`, which is not zero. Returns the rest and the number of factors. */
function removeFactors(n: bigint, prime: bigint): [bigint, number] {
  if (n % prime !== 0n) return [n, 0];
  // Squaring the divisor takes a long run of factors in few steps.
  const [rest, pairs] = removeFactors(n / prime, prime * prime);
  return rest % prime === 0n ? [rest / prime, 2 * pairs + 2] : [rest, 2 * pairs + 1];
}

/** A canonical key for a rational value: the double that equals it if there is one, else a string. */
function canonical(value: bigint | object): number | string {
  const quantity = typeof value === 'bigint' ? value : readRational(value as Parameters<typeof readRational>[0]);
  if (typeof quantity === 'number') return quantity;
  // A decimal's denominator is 1, and a fraction is in lowest terms.
  const x = toExact(quantity);
  if (x.n === 0n) return 0;
  const [oddN, twosN] = removeFactors(x.n, 2n);
  const [n, fivesN] = removeFactors(oddN, 5n);
  const [oddD, twosD] = removeFactors(x.d, 2n);
  const [d, fivesD] = removeFactors(oddD, 5n);
  const twos = x.twos + twosN - twosD;
  const fives = x.fives + fivesN - fivesD;
  if (d === 1n && fives >= 0 && fives < 23 && twos >= -1074 && twos < 1024) {
    const odd = n * 5n ** BigInt(fives);
    const double = Number.isSafeInteger(Number(odd)) ? toDouble(exact(odd, 1n, twos)) : NaN;
    if (Number.isFinite(double)) return double;
  }
  return `${n.toString(32)}/${d.toString(32)}/${twos}/${fives}`;
}

function isRational(value: unknown): boolean {
  return (
    typeof value === 'bigint' || (isObject(value) && (isDecimal(value) || isFraction(value) || isWideInteger(value)))
  );
}

/** The double that a number of any type equals, if there is one. */
export function equalDouble(value: unknown): number | undefined {
  const key = smallBigint(value) ?? (isRational(value) ? canonical(wideToBigint(value) as bigint | object) : value);
  return typeof key === 'number' ? key : undefined;
}

/** V8's `Map` holds no more. */
const MAX_DISTINCT = 16_777_216;

/** The size of a cache from doubles to their ids, indexed by a 12-bit hash. A hit takes a fifth of the `Map`'s time. */
const CACHE_SIZE = 4096;

/**
 * Gives each distinct value an id, counting from 0. Numbers of every type, and dates, are compared by value, and all
 * missing values share one id.
 */
export class Distinct {
  /** The first occurrence of each value, by id. */
  readonly values: unknown[] = [];
  private readonly primitives = new Map<unknown, number>();
  private doubleCache: Float64Array | undefined = undefined;
  /**
   * The number of strings read, and the last id seen for each `quickHash`, once enough are read to be worth caching.
   */
  private stringCount = 0;
  private stringCache: Int32Array | undefined = undefined;
  private dates: Map<unknown, number> | undefined = undefined;
  private rationals: Map<unknown, number> | undefined = undefined;

  constructor(private readonly caller: string) {}

  /** Replaces each of `count` finite doubles with its id. With `bigints`, the doubles represent bigints. */
  replaceWithIds(doubles: Float64Array, count: number, bigints: boolean): void {
    if (count >= CACHE_SIZE / 4) this.doubleCache ??= new Float64Array(2 * CACHE_SIZE).fill(NaN);
    const { doubleCache, primitives } = this;
    for (let i = 0; i < count; i++) {
      const x = doubles[i];
      const slot = (Math.imul((x * 1000.618) | 0, 0x9e3779b1) >>> 20) * 2;
      if (doubleCache !== undefined && doubleCache[slot] === x) doubles[i] = doubleCache[slot + 1];
      else {
        doubles[i] = primitives.get(x) ?? this.insert(primitives, x, bigints ? BigInt(x) : x);
        if (!doubleCache) continue;
        doubleCache[slot] = x;
        doubleCache[slot + 1] = doubles[i];
      }
    }
  }

  of(value: unknown): number {
    let map = this.primitives;
    if (typeof value === 'string') return this.ofString(value);
    const small = smallBigint(value);
    if (small !== undefined) return map.get(small) ?? this.insert(map, small, value);
    let key = value;
    if (isMissingKey(value)) {
      key = NaN;
    } else if (isObject(value) && (isDate(value) || isLibraryDate(value) || isTemporal(value))) {
      map = this.dates ??= new Map();
      key = isTemporal(value) ? temporalKey(value) : isDate(value) ? value.getTime() : value.valueOf();
    } else if (isRational(value)) {
      key = canonical(wideToBigint(value) as bigint | object);
      if (typeof key === 'string') map = this.rationals ??= new Map();
    }
    return map.get(key) ?? this.insert(map, key, value);
  }

  private ofString(text: string): number {
    const { primitives, values } = this;
    if (this.stringCount++ < QUICK_HASHES / 4) return primitives.get(text) ?? this.insert(primitives, text, text);
    this.stringCache ??= new Int32Array(QUICK_HASHES);
    const slot = quickHash(text);
    const guess = this.stringCache[slot];
    const known = values[guess];
    if (typeof known === 'string' && known === text) return guess;
    const number = primitives.get(text) ?? this.insert(primitives, text, text);
    this.stringCache[slot] = number;
    return number;
  }

  private insert(map: Map<unknown, number>, key: unknown, value: unknown): number {
    const number = this.values.length;
    if (number === MAX_DISTINCT) throw new RangeError(`${this.caller} takes at most ${MAX_DISTINCT} distinct values`);
    map.set(key, number);
    this.values.push(value);
    return number;
  }
}
