import type { ValueList } from '../../aggregate/states/list.js';
import { type Exact, fromDecimal } from '../../exact/value.js';
import { grown } from '../../grow.js';
import { compareUnits } from '../../order/collate.js';
import { bytesOf, copyBytes } from '../scan/buffers.js';
import type { Cells } from './cells.js';
import { type Decimal, decimalToExact, makeDecimal, POWERS_OF_TEN } from './decimal.js';
import { LONG, MAX_SCALE, SHORT_DIGITS, WIDE } from './scales.js';

/** Numbers of a magnitude beyond 10^±300 share a head, since doubles end near there. */
const MAX_MAGNITUDE = 300;
const HUGE = 1e301;
const TINY = 1e-302;

/** The rest of a number with no further digits. It sorts between negative rests (`a…`) and positive ones (`c…`). */
export const NO_REST = 'b';

function complement(digits: string): string {
  return digits.replace(/\d/g, (digit) => String(9 - Number(digit)));
}

/** The decimal of up to 15 digits that a double stands for. */
function headToDecimal(head: number): Decimal {
  const size = Math.abs(head);
  const scale = SHORT_DIGITS - 1 - Math.floor(Math.log10(size));
  const integer = Math.round(size * POWERS_OF_TEN[scale]);
  // Fast path, since `toExponential` is slow: if the integer converts back to the head, it has the right digits.
  if (integer >= 1e14 && integer < 1e15 && integer / POWERS_OF_TEN[scale] === size)
    return { negative: head < 0, digits: String(integer), exponent: -scale };
  const [significand, power] = Math.abs(head)
    .toExponential(SHORT_DIGITS - 1)
    .split('e');
  return { negative: head < 0, digits: significand.replace('.', ''), exponent: Number(power) - SHORT_DIGITS + 1 };
}

function headOfLong({ negative, digits, exponent }: Decimal): number {
  const magnitude = exponent + digits.length;
  const size =
    magnitude > MAX_MAGNITUDE
      ? HUGE
      : magnitude < -MAX_MAGNITUDE
        ? TINY
        : Number(`0.${digits.slice(0, SHORT_DIGITS)}e${magnitude}`);
  return negative ? -size : size;
}

/** The exact value of a number that has only a head, with no tail or rest. */
export function exactOfHead(head: number): Exact {
  if (Number.isInteger(head) && Math.abs(head) < 1e15) return fromDecimal(BigInt(head), 0);
  const { negative, digits, exponent } = headToDecimal(head);
  return decimalToExact(makeDecimal(negative, digits, exponent));
}

/**
 * Decimal numbers of any length, in a form that the library's engines order exactly. A number's head is the double of
 * its first 15 digits, its tail is the next 15, and its rest is a string. Tails and rests exist only once a number
 * needs them, so an ordinary column is one `Float64Array`. Where there is no number, the head is NaN.
 */
export class DecimalKeys implements ValueList<DecimalKeys> {
  heads: Float64Array;
  tails: Float64Array | undefined;
  rests: Map<number, string> | undefined;
  /** Whether a number has a tail or a rest. */
  extras = false;

  constructor(capacity: number) {
    this.heads = new Float64Array(capacity);
  }

  reserve(capacity: number): void {
    this.heads = grown(this.heads, capacity, NaN);
    this.tails &&= grown(this.tails, this.heads.length);
  }

  /** Resets the first `count` entries for reuse, or all of them if no count is given. */
  clear(count?: number): void {
    this.tails = count === undefined ? undefined : this.tails?.fill(0, 0, count);
    this.extras = false;
    this.rests = undefined;
  }

  /** Stores a column of a batch, starting at index `at`. */
  read(cells: Cells, at: number): void {
    const { heads } = this;
    const { count, integers, scales } = cells;
    if (cells.complete) {
      copyBytes(bytesOf(cells.doubles), 0, 8 * count, bytesOf(heads), 8 * at);
      return;
    }
    for (let row = 0; row < count; row++) {
      const scale = scales[row];
      // One division of exact operands rounds once.
      if (scale <= MAX_SCALE) heads[at + row] = integers[row] / POWERS_OF_TEN[scale];
      else if (scale > LONG) heads[at + row] = NaN;
      else if (scale === LONG) this.setLong(at + row, cells.long.get(row) as Decimal);
      else {
        const power = POWERS_OF_TEN[Math.abs(scale - WIDE)];
        heads[at + row] = scale < WIDE ? integers[row] * power : integers[row] / power;
        this.setTail(at + row, cells.tails[row]);
      }
    }
  }

  /** Overwrites the number at `index` with the one at `from` in `source`. */
  assign(index: number, source: DecimalKeys, from: number): void {
    this.heads[index] = source.heads[from];
    if (this.tails) this.tails[index] = 0;
    this.rests?.delete(index);
    this.setTail(index, source.tails?.[from] ?? 0);
    this.setRest(index, source.rests?.get(from));
  }

  /** Compares the number at `index` with the one at `at` in `other`: negative, zero or positive. */
  compare(index: number, other: DecimalKeys, at: number): number {
    const difference = this.heads[index] - other.heads[at] || (this.tails?.[index] ?? 0) - (other.tails?.[at] ?? 0);
    return difference || compareUnits(this.rests?.get(index) ?? NO_REST, other.rests?.get(at) ?? NO_REST);
  }

  /** The sort key columns for the first `count` numbers. */
  columns(count: number): (Float64Array | string[])[] {
    const { heads, tails, rests } = this;
    const columns: (Float64Array | string[])[] = [heads.subarray(0, count)];
    if (tails && this.extras) columns.push(tails.subarray(0, count));
    if (rests) columns.push(Array.from({ length: count }, (_, index) => rests.get(index) ?? NO_REST));
    return columns;
  }

  /** Whether a number has only a head, with no tail or rest. */
  isShortAt(index: number): boolean {
    return !this.tails?.[index] && !this.rests?.has(index);
  }

  decimalAt(index: number): Decimal {
    const head = this.heads[index];
    const tail = this.tails?.[index] ?? 0;
    const coded = this.rests?.get(index);
    const negative = head < 0;
    const rest = coded === undefined ? '' : negative ? complement(coded.slice(1, -1)) : coded.slice(1);
    if (Math.abs(head) === HUGE || Math.abs(head) === TINY) {
      return { negative, digits: rest, exponent: (negative ? -tail : tail) - rest.length };
    }
    const { digits, exponent } = headToDecimal(head);
    const more = String(Math.abs(tail)).padStart(SHORT_DIGITS, '0') + rest;
    return makeDecimal(negative, digits + more, exponent - more.length);
  }

  exactAt(index: number): Exact {
    return this.isShortAt(index) ? exactOfHead(this.heads[index]) : decimalToExact(this.decimalAt(index));
  }

  private setLong(index: number, value: Decimal): void {
    const { negative, digits, exponent } = value;
    const sign = negative ? -1 : 1;
    const magnitude = exponent + digits.length;
    let rest = digits;
    this.heads[index] = headOfLong(value);
    if (Math.abs(magnitude) > MAX_MAGNITUDE) {
      this.setTail(index, sign * magnitude);
    } else {
      this.setTail(index, sign * Number(digits.slice(SHORT_DIGITS, 2 * SHORT_DIGITS).padEnd(SHORT_DIGITS, '0')));
      rest = digits.slice(2 * SHORT_DIGITS);
    }
    // Larger digits and longer rests sort first when negative, hence the complement and a terminator above all digits.
    if (rest !== '') this.setRest(index, negative ? `a${complement(rest)}~` : `c${rest}`);
  }

  private setTail(index: number, tail: number): void {
    if (tail === 0) return;
    this.tails ??= new Float64Array(this.heads.length);
    this.tails[index] = tail;
    this.extras = true;
  }

  private setRest(index: number, rest: string | undefined): void {
    if (rest === undefined) return;
    this.rests ??= new Map();
    this.rests.set(index, rest);
    this.extras = true;
  }
}
