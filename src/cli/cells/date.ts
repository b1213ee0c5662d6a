import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import { isDateText, type Moment, needsOrder, parseDate, startOfDay } from './calendar.js';
import type { CellType } from './cell-type.js';
import type { CellPlan, Cells } from './cells.js';
import { type Decimal, makeDecimal, POWERS_OF_TEN, scaledDecimal } from './decimal.js';
import { UNREAD } from './scales.js';

const [DASH, COLON, POINT, LETTER_T, LETTER_Z] = Buffer.from('-:.TZ');

/** The value of `count` digits, or NaN. */
function digitsAt(bytes: Buffer, start: number, count: number): number {
  let value = 0;
  for (let p = start; p < start + count; p++) {
    const digit = bytes[p] - 0x30;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** The seconds into the day of `Thh:mm:ss`, or NaN. */
function isoTime(bytes: Buffer, at: number): number {
  if ((bytes[at] !== LETTER_T && bytes[at] !== SPACE) || bytes[at + 3] !== COLON || bytes[at + 6] !== COLON) return NaN;
  const hours = digitsAt(bytes, at + 1, 2);
  const minutes = digitsAt(bytes, at + 4, 2);
  const seconds = digitsAt(bytes, at + 7, 2);
  return hours < 24 && minutes < 60 && seconds < 60 ? (hours * 60 + minutes) * 60 + seconds : NaN;
}

/** Reads YYYY-MM-DD, optionally followed by a UTC time with up to three decimals of a second. */
function scanDates({ bytes, bounds, width }: Batch, plan: CellPlan, cells: Cells, from: number): boolean {
  const { count, integers, scales } = cells;
  for (let row = from, at = 2 * (from * width + plan.column); row < count; row++, at += 2 * width) {
    const start = bounds[at];
    const end = bounds[at + 1];
    const length = end - start - (end - start > 19 && bytes[end - 1] === LETTER_Z ? 1 : 0);
    const scale = length > 20 && length < 24 && bytes[start + 19] === POINT ? length - 20 : 0;
    let value = NaN;
    if ((length === 10 || length === 19 || scale > 0) && bytes[start + 4] === DASH && bytes[start + 7] === DASH) {
      value = startOfDay(digitsAt(bytes, start, 4), digitsAt(bytes, start + 5, 2), digitsAt(bytes, start + 8, 2));
      if (length > 10) value += isoTime(bytes, start + 10);
      if (scale > 0) value = value * POWERS_OF_TEN[scale] + digitsAt(bytes, start + 20, scale);
    }
    integers[row] = value;
    scales[row] = Number.isNaN(value) ? UNREAD : scale;
  }
  return false;
}

/** A moment in seconds. */
export function secondsOf({ seconds, fraction }: Moment): Decimal {
  if (seconds >= 0 || fraction === '') return makeDecimal(seconds < 0, Math.abs(seconds) + fraction, -fraction.length);
  return scaledDecimal(BigInt(seconds) * 10n ** BigInt(fraction.length) + BigInt(fraction), fraction.length);
}

export const DATE: CellType = {
  name: 'date',
  noun: 'a date',
  fits: isDateText,
  parse(text, { order }) {
    const moment = order || !needsOrder(text) ? parseDate(text, order ?? 'ymd') : undefined;
    return moment && secondsOf(moment);
  },
  scan: scanDates,
};
