import { type Exact, fromDecimal } from '../../exact/value.js';
import type { DateOrder } from './calendar.js';
import { type Decimal, decimalToExact, POWERS_OF_TEN } from './decimal.js';
import type { DecimalMark } from './numeral.js';
import { LONG, MAX_SCALE, MISSING, SHORT_DIGITS, WIDE } from './scales.js';

/** How the cells of one column are read, as far as is known. It is plain data, and immutable. */
export interface CellPlan {
  readonly column: number;
  /** The name of a `CellType` that has `parse`. */
  readonly type: string;
  /** Texts that `--na` declares missing. */
  readonly na: readonly string[];
  readonly mark?: DecimalMark;
  /** The currency or percent sign that numbers may have. */
  readonly unit?: string;
  /** The unit that every number ends in, such as `kg`. */
  readonly word?: string;
  readonly order?: DateOrder;
  /** How many colon-separated parts the times may have: 2, 3 or both. */
  readonly parts?: readonly number[];
  /** Whether `inf` and `-inf` are numbers. */
  readonly infinite?: boolean;
  /** Whether placeholders such as `-`, and spreadsheet errors, have been seen and count as missing. */
  readonly hasMarks?: boolean;
  readonly hasErrors?: boolean;
}

const NO_DOUBLES = new Float64Array(0);

/** The values of one column of a batch, in typed arrays. Only `LONG` numbers need an object. */
export class Cells {
  readonly long = new Map<number, Decimal>();
  /** Whether the kernel has read every cell. All are then short numbers of one scale, and `doubles` is filled. */
  complete = false;
  /** If `complete`, the largest absolute value in `integers`. */
  largest = Infinity;

  constructor(
    readonly count: number,
    /** A short number's digits, or the first 15 of a wide one. */
    readonly integers: Float64Array = new Float64Array(count),
    /** The next 15 digits of a wide number. */
    readonly tails: Float64Array = new Float64Array(count),
    readonly scales: Uint8Array = new Uint8Array(count),
    /** Each cell's nearest double. Only the kernel writes these, and only if the column is `complete`. */
    readonly doubles: Float64Array = NO_DOUBLES,
  ) {}

  /** A cell for each decimal, where undefined gives a missing cell. */
  static of(decimals: readonly (Decimal | undefined)[]): Cells {
    const cells = new Cells(decimals.length);
    for (const [row, decimal] of decimals.entries()) {
      if (decimal) cells.put(row, decimal);
      else cells.scales[row] = MISSING;
    }
    return cells;
  }

  put(row: number, value: Decimal): void {
    const { negative, digits, exponent } = value;
    const sign = negative ? -1 : 1;
    const whole = digits.length + exponent;
    if (Math.max(whole, digits.length) <= SHORT_DIGITS && -exponent <= MAX_SCALE) {
      this.integers[row] = sign * Number(digits) * POWERS_OF_TEN[Math.max(exponent, 0)];
      this.scales[row] = Math.max(-exponent, 0);
    } else if (digits.length <= 2 * SHORT_DIGITS && Math.abs(SHORT_DIGITS - whole) <= MAX_SCALE) {
      const padded = digits.padEnd(2 * SHORT_DIGITS, '0');
      this.integers[row] = sign * Number(padded.slice(0, SHORT_DIGITS));
      this.tails[row] = sign * Number(padded.slice(SHORT_DIGITS)) + 0;
      this.scales[row] = WIDE + SHORT_DIGITS - whole;
    } else {
      this.long.set(row, value);
      this.scales[row] = LONG;
    }
  }

  /** The value of a cell that has one. */
  exact(row: number): Exact {
    const scale = this.scales[row];
    if (scale === LONG) return decimalToExact(this.long.get(row) as Decimal);
    const integer = BigInt(this.integers[row]);
    if (scale <= MAX_SCALE) return fromDecimal(integer, -scale);
    return fromDecimal(integer * 10n ** 15n + BigInt(this.tails[row]), WIDE - scale - SHORT_DIGITS);
  }

  /** How many of the rows before `end` have a value. */
  present(end: number = this.count): number {
    const { scales } = this;
    if (this.complete) return end;
    let count = 0;
    for (let row = 0; row < end; row++) count += +(scales[row] <= LONG);
    return count;
  }
}
