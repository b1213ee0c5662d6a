import { MAX_EXPONENT, MAX_NUMBER_LENGTH } from '../limits.js';
import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import type { CellType } from './cell-type.js';
import type { CellPlan, Cells } from './cells.js';
import { POWERS_OF_TEN } from './decimal.js';
import { hasDecimalMark, infinitySign, isNumber, type Numeral, parseNumber } from './numeral.js';
import { MAX_SCALE, MISSING, SHORT_DIGITS, UNREAD, WIDE } from './scales.js';

/**
 * Reads a number of more than 15 digits, overwriting the approximate value in `cells`. `point` is the position of the
 * decimal mark, or -1. Returns the scale, or `UNREAD`.
 */
function scanWide(bytes: Buffer, start: number, end: number, point: number, cells: Cells, row: number): number {
  let p = start;
  while (p < end && (bytes[p] === 0x30 || p === point)) p++;
  let integer = 0;
  for (let digits = 0; p < end && digits < SHORT_DIGITS; p++) {
    if (p === point) continue;
    integer = integer * 10 + (bytes[p] - 0x30);
    digits++;
  }
  const scale = point < 0 ? p - end : p <= point ? p - point : p - point - 1;
  let low = 0;
  let places = SHORT_DIGITS;
  for (; p < end; p++) {
    if (p === point) continue;
    low = low * 10 + (bytes[p] - 0x30);
    places--;
  }
  if (places < 0 || Math.abs(scale) > MAX_SCALE || end - start > MAX_NUMBER_LENGTH - 1) return UNREAD;
  const sign = cells.integers[row] < 0 ? -1 : 1;
  cells.integers[row] = sign * integer + 0;
  cells.tails[row] = sign * low * POWERS_OF_TEN[places] + 0;
  return low === 0 && scale >= 0 ? scale : WIDE + scale;
}

function scanNumbers(batch: Batch, plan: CellPlan, cells: Cells, from: number): boolean {
  const { bytes, bounds, width } = batch;
  const { count, integers, tails, scales, doubles } = cells;
  const mark = plan.mark?.charCodeAt(0) ?? -1;
  const first = 2 * (from * width + plan.column);
  const kernel = integers.buffer === bytes.buffer ? batch.kernel : undefined;
  const cellsAt = [bytes.byteOffset, bounds.byteOffset + 4 * first, 8 * width, count - from];
  const valuesAt = [integers, tails, scales, doubles].map((array) => array.byteOffset + from * array.BYTES_PER_ELEMENT);
  cells.largest = kernel?.exports.scanNumbers(...cellsAt, mark, ...valuesAt) ?? -Infinity;
  if (cells.largest >= -1) return cells.largest >= 0 && from === 0;
  for (let row = from, at = first; row < count; row++, at += 2 * width) {
    if (kernel && scales[row] !== UNREAD) continue;
    let start = bounds[at];
    const end = bounds[at + 1];
    if (start === end) {
      scales[row] = MISSING;
      continue;
    }
    if (bytes[start] === SPACE) start++;
    const negative = bytes[start] === 0x2d;
    if (negative) start++;
    let integer = 0;
    let point = -1;
    let p = start;
    for (; p < end; p++) {
      const digit = bytes[p] - 0x30;
      if (digit >= 0 && digit <= 9) integer = integer * 10 + digit;
      else if (point < 0 && bytes[p] === mark) point = p;
      else break;
    }
    const digits = p - start - (point < 0 ? 0 : 1);
    integers[row] = negative ? 0 - integer : integer;
    if (p !== end || digits < 1) scales[row] = UNREAD;
    else if (digits > SHORT_DIGITS) scales[row] = scanWide(bytes, start, end, point, cells, row);
    else scales[row] = point < 0 ? 0 : end - point - 1;
  }
  return false;
}

/** A cell without the plan's unit word, such as `kg`. Undefined if the cell does not end in it. */
export function withoutWord(text: string, { word }: CellPlan): string | undefined {
  if (!word) return text;
  return text.endsWith(word) ? text.slice(0, -word.length).trimEnd() : undefined;
}

export function isWithinLimits(text: string, { power }: Numeral): boolean {
  return text.length <= MAX_NUMBER_LENGTH && Math.abs(power) <= MAX_EXPONENT;
}

export const NUMBER: CellType = {
  name: 'num',
  noun: 'a number',
  fits: (text) => isNumber(text) || infinitySign(text) !== 0,
  parse(cell, plan) {
    const text = withoutWord(cell, plan);
    if (text === undefined || (!plan.mark && hasDecimalMark(text))) return undefined;
    const number = parseNumber(text, plan.mark ?? '.');
    return number && (number.unit === '' || number.unit === plan.unit) && isWithinLimits(text, number)
      ? number
      : undefined;
  },
  scan: scanNumbers,
};
