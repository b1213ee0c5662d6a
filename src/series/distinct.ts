import { QUICK_HASHES, quickHash } from '../engine/dictionary/quick-hash.js';
import { toDouble } from '../exact/round.js';
import { exact } from '../exact/value.js';
import { isWideInteger, widen } from '../input/arrow.js';
import { smallBigint } from '../input/bigints.js';
import { isObject } from '../input/collections.js';
import { isMissingKey } from '../order/missing.js';
import { readRational } from '../order/rational.js';
import { temporalKey } from '../order/temporal.js';
import { isDate, isDecimal, isFraction, isLibraryDate, isTemporal } from '../order/value-kinds.js';
import { toExact } from './number-types.js';

/** Takes the factors `prime` out of `n`, which is not zero, and says how many there were. */
function strip(n: bigint, prime: bigint): [bigint, number] {
  if (n % prime !== 0n) return [n, 0];
  // Squaring the divisor takes a long run of factors in few steps.
  const [rest, pairs] = strip(n / prime, prime * prime);
  return rest % prime === 0n ? [rest / prime, 2 * pairs + 2] : [rest, 2 * pairs + 1];
}

/** One spelling for each rational value: the double that equals it if there is one, else a string. */
function canonical(value: bigint | object): number | string {
  const quantity = typeof value === 'bigint' ? value : readRational(value as Parameters<typeof readRational>[0]);
  if (typeof quantity === 'number') return quantity;
  // A decimal's denominator is 1, and a fraction is in lowest terms.
  const x = toExact(quantity);
  if (x.n === 0n) return 0;
  const [oddN, twosN] = strip(x.n, 2n);
  const [n, fivesN] = strip(oddN, 5n);
  const [oddD, twosD] = strip(x.d, 2n);
  const [d, fivesD] = strip(oddD, 5n);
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
  const spelling = smallBigint(value) ?? (isRational(value) ? canonical(widen(value) as bigint | object) : value);
  return typeof spelling === 'number' ? spelling : undefined;
}

/** V8's `Map` holds no more. */
const MAX_DISTINCT = 16_777_216;

/** Doubles with their numbers, by a hash of 12 bits. A hit takes a fifth of the time of the `Map`. */
const RECENT_LENGTH = 4096;

/** Numbers distinct values from 0. Numbers of every type, and dates, are equal by value, and all missing values are one. */
export class Distinct {
  /** The first of each value. */
  readonly values: unknown[] = [];
  private readonly primitives = new Map<unknown, number>();
  private recent: Float64Array | undefined = undefined;
  /** The strings read, and once they are enough to pay for it, the last number seen for each `quickHash`. */
  private strings = 0;
  private recentStrings: Int32Array | undefined = undefined;
  private dates: Map<unknown, number> | undefined = undefined;
  private rationals: Map<unknown, number> | undefined = undefined;

  constructor(private readonly caller: string) {}

  /** Replaces each of some finite doubles, which may stand for bigints, with its number. */
  numberAll(doubles: Float64Array, count: number, bigints: boolean): void {
    if (count >= RECENT_LENGTH / 4) this.recent ??= new Float64Array(2 * RECENT_LENGTH).fill(NaN);
    const { recent, primitives } = this;
    for (let i = 0; i < count; i++) {
      const x = doubles[i];
      const slot = (Math.imul((x * 1000.618) | 0, 0x9e3779b1) >>> 20) * 2;
      if (recent !== undefined && recent[slot] === x) doubles[i] = recent[slot + 1];
      else {
        doubles[i] = primitives.get(x) ?? this.insert(primitives, x, bigints ? BigInt(x) : x);
        if (!recent) continue;
        recent[slot] = x;
        recent[slot + 1] = doubles[i];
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
      key = canonical(widen(value) as bigint | object);
      if (typeof key === 'string') map = this.rationals ??= new Map();
    }
    return map.get(key) ?? this.insert(map, key, value);
  }

  private ofString(text: string): number {
    const { primitives, values } = this;
    if (this.strings++ < QUICK_HASHES / 4) return primitives.get(text) ?? this.insert(primitives, text, text);
    this.recentStrings ??= new Int32Array(QUICK_HASHES);
    const slot = quickHash(text);
    const guess = this.recentStrings[slot];
    const known = values[guess];
    if (typeof known === 'string' && known === text) return guess;
    const number = primitives.get(text) ?? this.insert(primitives, text, text);
    this.recentStrings[slot] = number;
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
