import { type Exact, fromDecimal } from '../../exact/value.js';
import { LONG, type NumberReader, type Reading, SHORT, SHORT_DIGITS } from '../detect/number-reader.js';
import { type Decimal, makeDecimal, toExact } from './numeral.js';

/** Numbers of a magnitude beyond 10^±300 share a head, since doubles end near there. */
const RANGE = 300;
const HUGE = 1e301;
const TINY = 1e-302;

/** The rest of a number that has none. Rests of negative numbers start with `a`, and of positive ones with `c`. */
export const NO_REST = 'b';

function complement(digits: string): string {
  return digits.replace(/\d/g, (digit) => String(9 - Number(digit)));
}

/** The decimal of up to 15 digits that a double stands for. */
function spell(head: number): Decimal {
  const [significand, power] = Math.abs(head)
    .toExponential(SHORT_DIGITS - 1)
    .split('e');
  return { negative: head < 0, digits: significand.replace('.', ''), exponent: Number(power) - SHORT_DIGITS + 1 };
}

function headOfLong({ negative, digits, exponent }: Decimal): number {
  const magnitude = exponent + digits.length;
  const size =
    magnitude > RANGE ? HUGE : magnitude < -RANGE ? TINY : Number(`0.${digits.slice(0, SHORT_DIGITS)}e${magnitude}`);
  return negative ? -size : size;
}

/** The head of the number that `reader` has just read, or NaN if there was none. Heads never contradict the order. */
export function headOf(reader: NumberReader, reading: Reading): number {
  return reading === SHORT ? reader.double() : reading === LONG ? headOfLong(reader.long) : NaN;
}

/** The exact value of a head whose number has no more to it. */
export function exactOfHead(head: number): Exact {
  if (Number.isInteger(head) && Math.abs(head) < 1e15) return fromDecimal(BigInt(head), 0);
  const { negative, digits, exponent } = spell(head);
  return toExact(makeDecimal(negative, digits, exponent));
}

/**
 * Decimal numbers of any length, in a form that the library's engines order exactly. A number's head is the double of
 * its first 15 digits, its tail is the next 15, and its rest is a string. Tails and rests exist only once a number
 * needs them, so an ordinary column is one `Float64Array`.
 */
export class DecimalKeys {
  readonly heads: Float64Array;
  tails: Float64Array | undefined;
  rests: Map<number, string> | undefined;

  constructor(capacity: number) {
    this.heads = new Float64Array(capacity);
  }

  /** Forgets tails and rests, before the places are filled anew. */
  clear(): void {
    this.tails = undefined;
    this.rests = undefined;
  }

  /** Stores the number that `reader` has just read, or NaN if there was none. */
  set(index: number, reader: NumberReader, reading: Reading): void {
    this.heads[index] = headOf(reader, reading);
    if (reading === LONG) this.setBeyondHead(index, reader.long);
  }

  private setBeyondHead(index: number, { negative, digits, exponent }: Decimal): void {
    const sign = negative ? -1 : 1;
    const magnitude = exponent + digits.length;
    let rest = digits;
    if (Math.abs(magnitude) > RANGE) {
      this.setTail(index, sign * magnitude);
    } else {
      this.setTail(index, sign * Number(digits.slice(SHORT_DIGITS, 2 * SHORT_DIGITS).padEnd(SHORT_DIGITS, '0')));
      rest = digits.slice(2 * SHORT_DIGITS);
    }
    // Among negative numbers more digits come first, hence the complement and an end that is above every digit.
    if (rest !== '') this.setRest(index, negative ? `a${complement(rest)}~` : `c${rest}`);
  }

  /** Copies `count` numbers to `target`. */
  copyTo(target: DecimalKeys, to: number, from: number, count: number): void {
    const { heads, tails, rests } = this;
    for (let i = 0; i < count; i++) target.heads[to + i] = heads[from + i];
    for (let i = 0; tails && i < count; i++) target.setTail(to + i, tails[from + i]);
    for (let i = 0; rests && i < count; i++) target.setRest(to + i, rests.get(from + i));
  }

  equal(a: number, b: number): boolean {
    const { heads, tails, rests } = this;
    return heads[a] === heads[b] && tails?.[a] === tails?.[b] && rests?.get(a) === rests?.get(b);
  }

  /** The columns that order the first `count` numbers. */
  columns(count: number): (Float64Array | string[])[] {
    const { heads, tails, rests } = this;
    const columns: (Float64Array | string[])[] = [heads.subarray(0, count)];
    if (tails) columns.push(tails.subarray(0, count));
    if (rests) columns.push(Array.from({ length: count }, (_, index) => rests.get(index) ?? NO_REST));
    return columns;
  }

  exactAt(index: number): Exact {
    const head = this.heads[index];
    const tail = this.tails?.[index] ?? 0;
    const coded = this.rests?.get(index);
    if (tail === 0 && coded === undefined) return exactOfHead(head);
    const negative = head < 0;
    const rest = coded === undefined ? '' : negative ? complement(coded.slice(1, -1)) : coded.slice(1);
    if (Math.abs(head) === HUGE || Math.abs(head) === TINY) {
      return toExact({ negative, digits: rest, exponent: (negative ? -tail : tail) - rest.length });
    }
    const { digits, exponent } = spell(head);
    const more = String(Math.abs(tail)).padStart(SHORT_DIGITS, '0') + rest;
    return toExact(makeDecimal(negative, digits + more, exponent - more.length));
  }

  setTail(index: number, tail: number): void {
    if (tail === 0) return;
    this.tails ??= new Float64Array(this.heads.length);
    this.tails[index] = tail;
  }

  private setRest(index: number, rest: string | undefined): void {
    if (rest === undefined) return;
    this.rests ??= new Map();
    this.rests.set(index, rest);
  }
}
