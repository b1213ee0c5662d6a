import { toDouble } from '../exact/round.js';
import { exact } from '../exact/value.js';
import { isObject } from '../input/kinds.js';
import { isDate, isDecimal, isFraction } from '../order/kinds.js';
import { isMissing } from '../order/missing.js';
import { readRational } from '../order/rational.js';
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

/** A map in which numbers of every type, and dates, are equal by value, and all missing values are one. */
export class ValueMap<Entry> {
  /** The entries, in the order in which their values were first seen. */
  readonly entries: Entry[] = [];
  private readonly plain = new Map<unknown, Entry>();
  private readonly dates = new Map<unknown, Entry>();
  private readonly rationals = new Map<unknown, Entry>();

  constructor(private readonly create: (value: unknown) => Entry) {}

  entryFor(value: unknown): Entry {
    let map = this.plain;
    let key = value;
    if (isMissing(value)) {
      key = NaN;
    } else if (isObject(value) && isDate(value)) {
      map = this.dates;
      key = value.getTime();
    } else if (typeof value === 'bigint' || (isObject(value) && (isDecimal(value) || isFraction(value)))) {
      key = typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : canonical(value);
      if (typeof key === 'string') map = this.rationals;
    }
    let entry = map.get(key);
    if (entry === undefined) {
      entry = this.create(value);
      map.set(key, entry);
      this.entries.push(entry);
    }
    return entry;
  }
}
