import { type Exact, fromDecimal } from '../../exact/value.js';

export type DecimalMark = '.' | ',';

/** The number `±digits * 10^exponent`. `digits` has no zero at either end, so it is empty for zero. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** A number as a cell spells it. */
export interface Numeral extends Decimal {
  /** A currency or percent sign, or nothing. */
  readonly unit: string;
  /** What follows the `e`, or 0. */
  readonly power: number;
}

/** The syntax for a decimal mark: digits that may be grouped in threes or the Indian way, a fraction, an exponent. */
function syntax(mark: string, other: string): RegExp {
  const grouped = `[1-9]\\d{0,2}([${other}'’ \u00a0\u2009\u202f])\\d{3}(?:\\3\\d{3})*`;
  const indian = other === ',' ? '|[1-9]\\d?(?:,\\d\\d)+,\\d{3}' : '';
  return new RegExp(`^([+-]?)(\\d*|${grouped}${indian})(?:[${mark}](\\d*))?(?:[eE]([+-]?\\d+))?$`);
}

const SYNTAX = { '.': syntax('.', ','), ',': syntax(',', '.') };
const UNIT_BEFORE = /^([+-]?)(\p{Sc})\s?(.+)$/u;
const UNIT_AFTER = /^(.*\S)\s?([\p{Sc}%])$/u;

export function isMissing(text: string): boolean {
  return text.length <= 4 && /^(?:|n\/?a|nan|null)$/i.test(text);
}

/** 1 or -1 if a cell spells an infinity, and otherwise 0. */
export function infinitySign(text: string): number {
  return /^[+−-]?(?:inf|infinity|∞)$/i.test(text) ? (/^[−-]/.test(text) ? -1 : 1) : 0;
}

export function makeDecimal(negative: boolean, digits: string, exponent: number): Decimal {
  let start = 0;
  let end = digits.length;
  while (start < end && digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  if (start === end) return { negative: false, digits: '', exponent: 0 };
  return { negative, digits: digits.slice(start, end), exponent: exponent + digits.length - end };
}

export function toExact({ negative, digits, exponent }: Decimal): Exact {
  return fromDecimal(negative ? -BigInt(digits) : BigInt(digits), exponent);
}

function parseBare(text: string, mark: DecimalMark, unit: string): Numeral | undefined {
  const match = SYNTAX[mark].exec(text);
  if (!match) return undefined;
  const fraction = match[4] ?? '';
  if (match[2] === '' && fraction === '') return undefined;
  const whole = match[2].length > 4 ? match[2].replace(/\D/g, '') : match[2];
  const power = Number(match[5] ?? 0);
  const { negative, digits, exponent } = makeDecimal(match[1] === '-', whole + fraction, power - fraction.length);
  return { negative, digits, exponent, unit, power };
}

/** Reads a trimmed cell as a number with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): Numeral | undefined {
  const bare = parseBare(text, mark, '');
  if (bare || !/[\d０-９]/.test(text)) return bare;
  const signed = text
    .replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  const before = UNIT_BEFORE.exec(signed);
  if (before) return parseBare(before[1] + before[3], mark, before[2]);
  const after = UNIT_AFTER.exec(signed);
  return after ? parseBare(after[1], mark, after[2]) : parseBare(signed, mark, '');
}

/** Whether a cell is a number with either decimal mark. */
export function isNumber(text: string): boolean {
  return (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
}

/** The decimal mark, if a cell is a number with only one of the two. `1,5` tells it, and `1,500` does not. */
export function provenMark(text: string): DecimalMark | undefined {
  if (!/[.,．，]/.test(text)) return undefined;
  const point = parseNumber(text, '.') !== undefined;
  return point === (parseNumber(text, ',') !== undefined) ? undefined : point ? '.' : ',';
}
