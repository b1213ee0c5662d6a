import { type Exact, fromDecimal } from '../../exact/value.js';
import {
  type Decimal,
  type DecimalMark,
  infinitySign,
  isMissing,
  isNumber,
  makeDecimal,
  parseNumber,
  provenMark,
  toExact,
} from '../cells/numeral.js';
import { MAX_EXPONENT, MAX_NUMBER_LENGTH } from '../limits.js';
import { CommandError, type Place, quote } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import type { Table } from './table.js';

/** Decimals of up to 15 digits have a double each, and are told apart by it. */
export const SHORT_DIGITS = 15;

/** The powers of ten that doubles hold exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** What a cell turned out to be. */
export const SHORT = 0;
export const LONG = 1;
export const MISSING = 2;
export const INVALID = 3;
export type Reading = typeof SHORT | typeof LONG | typeof MISSING | typeof INVALID;

const SEMICOLON = 0x3b;
const COMMA = 0x2c;

function firstProvenMark(cells: Iterable<string>): DecimalMark | undefined {
  for (const cell of cells) {
    const mark = provenMark(cell);
    if (mark) return mark;
  }
  return undefined;
}

const sharedMarks = new WeakMap<Table, DecimalMark | undefined>();

/** The decimal mark of a table's numeric columns, if those that prove one agree. */
function sharedMark(table: Table): DecimalMark | undefined {
  if (!sharedMarks.has(table)) {
    const columns = table.names.map((_, column) => table.firstCells(column));
    const numeric = columns.filter((cells) => cells.every((cell) => isMissing(cell) || isNumber(cell)));
    const marks = new Set(numeric.map(firstProvenMark).filter((mark) => mark !== undefined));
    sharedMarks.set(table, marks.size === 1 ? [...marks][0] : undefined);
  }
  return sharedMarks.get(table);
}

/** Reads the numbers of one column, which have one decimal mark and one unit. The last one read is in its fields. */
export class NumberReader {
  /** A `SHORT` number is `integer / 10^scale`. */
  integer = NaN;
  scale = 0;
  /** A `LONG` number. */
  long: Decimal = makeDecimal(false, '', 0);
  private mark: DecimalMark | undefined;
  private markByte = -1;
  private unit = '';

  constructor(
    private readonly table: Table,
    readonly column: number,
  ) {
    this.setMark(table.json ? '.' : table.expected.decimal);
  }

  read(batch: Batch, row: number): Reading {
    const { bytes, bounds } = batch;
    const at = 2 * (row * batch.width + this.column);
    const end = bounds[at + 1];
    let start = bounds[at];
    if (start === end) return MISSING;
    if (bytes[start] === 0x20) start++;
    const negative = bytes[start] === 0x2d;
    if (negative) start++;
    let integer = 0;
    let point = -1;
    let p = start;
    for (; p < end; p++) {
      const digit = bytes[p] - 0x30;
      if (digit >= 0 && digit <= 9) integer = integer * 10 + digit;
      else if (point < 0 && bytes[p] === this.markByte) point = p;
      else break;
    }
    const digits = p - start - (point < 0 ? 0 : 1);
    if (p !== end || digits < 1 || digits > SHORT_DIGITS)
      return this.readText(batch.text(row, this.column), batch.place(row));
    this.integer = negative ? 0 - integer : integer;
    this.scale = point < 0 ? 0 : end - point - 1;
    return SHORT;
  }

  /** As `read`, for every spelling. */
  readText(text: string, place: Place): Reading {
    if (isMissing(text)) return MISSING;
    if (!this.mark && /[.,．，]/.test(text) && isNumber(text))
      this.setMark(provenMark(text) ?? this.inferMark(text, place));
    const number = parseNumber(text, this.mark ?? '.');
    if (!number || (number.unit && this.unit && number.unit !== this.unit)) return INVALID;
    if (text.length > MAX_NUMBER_LENGTH || Math.abs(number.power) > MAX_EXPONENT) return INVALID;
    this.unit ||= number.unit;
    const { negative, digits, exponent } = number;
    if (digits.length + Math.max(exponent, 0) > SHORT_DIGITS || -exponent >= POWERS_OF_TEN.length) {
      this.long = number;
      return LONG;
    }
    this.integer = (negative ? -1 : 1) * Number(digits) * POWERS_OF_TEN[Math.max(exponent, 0)];
    this.scale = Math.max(-exponent, 0);
    return SHORT;
  }

  /** The nearest double to a `SHORT` number: one division of exact operands rounds once. */
  double(): number {
    return this.integer / POWERS_OF_TEN[this.scale];
  }

  exact(reading: Reading): Exact {
    return reading === LONG ? toExact(this.long) : fromDecimal(BigInt(this.integer), -this.scale);
  }

  /** Why a cell was `INVALID`. */
  complaint(text: string): string {
    const cell = `${quote(text)} in column ${quote(this.table.names[this.column])}`;
    const number = parseNumber(text, this.mark ?? '.');
    if (number?.unit && this.unit && number.unit !== this.unit)
      return `${cell} is not in ${this.unit} like the cells above`;
    if (number)
      return `${cell} is past the limits of a number (${MAX_NUMBER_LENGTH} characters, exponent ±${MAX_EXPONENT})`;
    if (isNumber(text)) return `${cell} is not a number with the decimal mark "${this.mark}" (see --decimal)`;
    return `${cell} is not a ${infinitySign(text) ? 'finite ' : ''}number`;
  }

  private setMark(mark: DecimalMark | undefined): void {
    this.mark = mark;
    this.markByte = mark?.charCodeAt(0) ?? -1;
  }

  /** Settles a cell such as `1.500` or `1,500` by the cells around it. */
  private inferMark(text: string, place: Place): DecimalMark {
    const { table } = this;
    const { delimiter } = table.dialect;
    const hasPoint = /[.．]/.test(text);
    const mark =
      firstProvenMark(table.sampledCells(this.column)) ?? (hasPoint && delimiter === COMMA ? '.' : sharedMark(table));
    if (mark) return mark;
    // Semicolons are the sign of a place where a point separates thousands.
    if (hasPoint && delimiter !== SEMICOLON) return '.';
    const cell = `${quote(text)} in column ${quote(table.names[this.column])}`;
    throw new CommandError(
      `${cell} may have a decimal mark or a thousands separator; give --decimal point or comma`,
      place,
    );
  }
}
