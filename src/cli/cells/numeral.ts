import { MAX_NUMBER_LENGTH } from '../limits.js';
import { type Decimal, makeDecimal } from './decimal.js';

export type DecimalMark = '.' | ',';

/** A number as a cell spells it. */
export interface Numeral extends Decimal {
  /** A currency or a percent sign, or the empty string. */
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

/** 1 or -1 if a cell spells an infinity, and otherwise 0. */
export function infinitySign(text: string): number {
  return /^[+−-]?(?:inf|infinity|∞)$/i.test(text) ? (/^[−-]/.test(text) ? -1 : 1) : 0;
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

const CURRENCY = String.raw`[A-Z]{1,3}\$|\p{Sc}|[A-Z]{3}|kr|zł|Kč|Rs|Rp|руб|円|元`;
const UNIT_BEFORE = new RegExp(String.raw`^(?:([+-])\s?)?(${CURRENCY})(\s*)(.+)$`, 'u');
const UNIT_AFTER = new RegExp(String.raw`^(.*?\S)(\s*)(${CURRENCY}|%)$`, 'u');

/** Other currency codes need a space beside them, since `TOP10` and `AMD64` are not amounts. */
const COMMON_CODES = /^(USD|EUR|GBP|JPY|CHF|CNY|CAD|AUD|INR)$/;

let codes: Set<string> | undefined;

function isCurrency(unit: string, gap: string, amount: string): boolean {
  if (!/^[A-Za-z]+$/.test(unit)) return true;
  if (gap === '' && /^0\d/.test(amount)) return false;
  if (!/^[A-Z]{3}$/.test(unit) || COMMON_CODES.test(unit)) return true;
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  return gap !== '' && codes.has(unit);
}

/** Rewrites the other forms of a negative number, such as `(5)`, `5-` and `−5`, with a leading ASCII minus. */
function withPlainSign(text: string): string {
  return text.replace(/^[−–]/, '-').replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
}

function parseAmount(text: string, mark: DecimalMark): Numeral | undefined {
  const before = UNIT_BEFORE.exec(text);
  const after = before ? null : UNIT_AFTER.exec(text);
  const [sign = '', unit, gap, amount] = before?.slice(1) ?? ['', after?.[3], after?.[2], after?.[1]];
  if (unit === undefined || !isCurrency(unit, gap as string, amount as string)) return undefined;
  // Accountants write a dash for zero.
  const zero = unit !== '%' && sign === '' && /^[-–]$/.test(amount as string);
  return parseBare(zero ? '0' : sign + withPlainSign(amount as string), mark, unit);
}

/** Reads a trimmed cell as a number with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): Numeral | undefined {
  const bare = parseBare(text, mark, '');
  if (bare) return bare;
  if (!/[\d０-９]/.test(text)) return text.length < 32 && /[-–]/.test(text) ? parseAmount(text, mark) : undefined;
  if (text.length > 2 * MAX_NUMBER_LENGTH) return undefined;
  const signed = withPlainSign(text.replace(/[＋-９]/g, (wide) => wide.normalize('NFKC')));
  return parseBare(signed, mark, '') ?? parseAmount(signed, mark);
}

export function hasDecimalMark(text: string): boolean {
  return /[.,．，]/.test(text);
}

/** Whether a cell is a number with either decimal mark. */
export function isNumber(text: string): boolean {
  return (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
}

/** The decimal mark, if a cell is a number with only one of the two. `1,5` proves a comma; `1,500` is ambiguous. */
export function provenMark(text: string): DecimalMark | undefined {
  if (!hasDecimalMark(text)) return undefined;
  const point = parseNumber(text, '.') !== undefined;
  return point === (parseNumber(text, ',') !== undefined) ? undefined : point ? '.' : ',';
}

/** 1 for the lower-case letters that appear in no number: not in an exponent, a currency or an infinity. */
const NON_NUMBER_LETTERS = Uint8Array.from(
  { length: 256 },
  (_, byte) => +/[abcdghjlmoquvwx]/.test(String.fromCharCode(byte)),
);

/** A quick filter that rejects most text, but never a number or an infinity. */
export function mayBeNumber(bytes: Buffer, start: number, end: number): boolean {
  for (let p = start; p < end; p++) if (NON_NUMBER_LETTERS[bytes[p]] === 1) return false;
  return true;
}
