import type { CellType } from './cell-type.js';
import { type Decimal, makeDecimal, scaledDecimal } from './decimal.js';

const CLOCK = /^(-?)(?:(\d+)-(?=\d\d?:\d\d:))?(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
const TWELVE_HOURS = /^(1[0-2]|0?\d)(?::([0-5]\d))?(?::([0-5]\d))?\s?([ap])\.?m\.?$/i;
const DURATION_PART = /(\d+)(?:[.,](\d+))?\s?([a-zµμ]+),?\s?/y;
const MAX_LENGTH = 64;

/** Each unit of a duration in nanoseconds, the longest first. Only lower case matches, since `5M` is a size. */
const UNITS: readonly [RegExp, bigint][] = [
  [/^(w|wks?|weeks?)$/, 604_800_000_000_000n],
  [/^(d|days?)$/, 86_400_000_000_000n],
  [/^(h|hrs?|hours?)$/, 3_600_000_000_000n],
  [/^(m|mins?|minutes?)$/, 60_000_000_000n],
  [/^(s|secs?|seconds?)$/, 1_000_000_000n],
  [/^ms$/, 1_000_000n],
  [/^[uµμ]s$/, 1000n],
  [/^ns$/, 1n],
];

function parseClock(text: string): Decimal | undefined {
  const twelve = TWELVE_HOURS.exec(text);
  if (twelve) {
    const [, hours, minutes = 0, seconds = 0, amPm] = twelve;
    const hour = (Number(hours) % 12) + (amPm.toLowerCase() === 'p' ? 12 : 0);
    return makeDecimal(false, String((hour * 60 + Number(minutes)) * 60 + Number(seconds)), 0);
  }
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, sign, days = 0, first, second, third, fraction = ''] = match;
  // Two parts are hours and minutes, unless a fraction shows them to be minutes and seconds, as in 1:59.25.
  const parts = third === undefined && fraction !== '' ? [0, first, second] : [first, second, third ?? 0];
  const seconds = parts.reduce<bigint>((total, part, i) => total * (i > 0 ? 60n : 24n) + BigInt(part), BigInt(days));
  return makeDecimal(sign === '-', seconds + fraction, -fraction.length);
}

function parseDuration(text: string): Decimal | undefined {
  let total = 0n;
  let last = -1;
  for (DURATION_PART.lastIndex = +text.startsWith('-'); DURATION_PART.lastIndex < text.length; ) {
    const [, whole, fraction = '', name = ''] = DURATION_PART.exec(text) ?? [];
    const unit = UNITS.findIndex(([names]) => names.test(name));
    // 1,500ms may be more than a thousand or fewer than two.
    if (unit <= last || (fraction.length === 3 && text.includes(`,${fraction}`))) return undefined;
    total += BigInt(whole + fraction.padEnd(MAX_LENGTH, '0')) * UNITS[unit][1];
    last = unit;
  }
  return last < 0 ? undefined : scaledDecimal(text.startsWith('-') ? -total : total, MAX_LENGTH + 9);
}

/** A time of day or a duration, in seconds. */
export function parseTime(text: string): Decimal | undefined {
  if (text.length > MAX_LENGTH || !/^-?\d/.test(text)) return undefined;
  return text === '0' ? makeDecimal(false, '', 0) : (parseClock(text) ?? parseDuration(text));
}

/** The number of colon-separated parts in a time, if that decides their units; otherwise 0. */
export function clockParts(text: string): number {
  return /^-?\d+:\d\d$/.test(text) ? 2 : /:.*:/.test(text) ? 3 : 0;
}

export const TIME: CellType = {
  name: 'time',
  noun: 'a time',
  fits: (text) => parseTime(text) !== undefined,
  parse(text, plan) {
    const parts = clockParts(text);
    return parts === 0 || plan.parts?.includes(parts) ? parseTime(text) : undefined;
  },
};
