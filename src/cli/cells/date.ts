export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A moment: whole seconds since 1970 in UTC, and the fraction of a second. */
export interface Instant {
  readonly seconds: number;
  readonly fraction: number;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const LONGEST = 64;

const TIME =
  /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?([ap]m)? ?(?:Z|UTC|GMT)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|-(\d\d))$/;
const NUMERIC = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_THEN_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-](?<name>[a-z]{3,9})\.?,?[ /-](?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.?[ /-](?:(?<day>\d\d?)(?:st|nd|rd|th)?,?[ /-])?(?<year>\d{4})$/i;

/** The seconds from 1970 to the start of a day, or NaN if the calendar has no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (!(day >= 1 && day <= DAYS_IN_MONTH[month - 1] + (leap ? 1 : 0))) return NaN;
  // `Date.UTC` reads years below 100 as 19xx. The calendar repeats after 400 years, which are 146,097 days.
  return Date.UTC(year + 400, month - 1, day) / 1000 - 146_097 * 86_400;
}

/** Two digits are a year from 1969 to 2068, as in POSIX. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

function parseDay(text: string, order: DateOrder): number {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return startOfDay(Number(iso[1]), Number(iso[3] ?? iso[5]), Number(iso[4] ?? 1));
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [, a, separator, b, c] = numeric;
    // 1.2.10 is a version number.
    if (separator === '.' && c.length === 2 && text.length < 8) return NaN;
    if (order === 'ymd') return a.length === 2 && c.length === 2 ? startOfDay(fullYear(a), Number(b), Number(c)) : NaN;
    return startOfDay(fullYear(c), Number(order === 'dmy' ? b : a), Number(order === 'dmy' ? a : b));
  }
  const bare = text.replace(WEEKDAY, '');
  const named = (DAY_THEN_NAME.exec(bare) ?? NAME_THEN_DAY.exec(bare))?.groups;
  if (!named) return NaN;
  const month = MONTHS.findIndex((name) => name.startsWith(named.name.toLowerCase())) + 1;
  return startOfDay(fullYear(named.year), month, Number(named.day ?? 1));
}

function secondsIntoDay([
  ,
  hours,
  minutes,
  seconds = '0',
  fraction = '',
  half,
  sign,
  zoneHours,
  zoneMinutes = '0',
]: string[]): number {
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || Number(seconds) > 60) return NaN;
  if (hours === '24' && /[1-9]/.test(minutes + seconds + fraction)) return NaN;
  if (Number(zoneHours) > 23 || Number(zoneMinutes) > 59) return NaN;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  const zone = sign ? (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) : 0;
  return (hour * 60 + Number(minutes) - zone) * 60 + Number(seconds);
}

/** Reads a date, perhaps with a time. `order` matters only for forms like 01/02/03. Without a zone, it is UTC. */
export function parseDate(text: string, order: DateOrder): Instant | undefined {
  if (text.length > LONGEST) return undefined;
  const time = TIME.exec(text);
  const seconds = time ? parseDay(text.slice(0, time.index), order) + secondsIntoDay(time) : parseDay(text, order);
  return Number.isNaN(seconds) ? undefined : { seconds, fraction: time?.[4] ? Number(`0.${time[4]}`) : 0 };
}

/** The orders in which people write a date that is spelt like this one, if it can be read in them. */
export function plausibleOrders(text: string): DateOrder[] {
  const valid = DATE_ORDERS.filter((order) => parseDate(text, order));
  if (/^\d\d?\./.test(text) && valid.includes('dmy')) return ['dmy'];
  return /^\d\d?[/.]/.test(text) && valid.length > 1 ? valid.filter((order) => order !== 'ymd') : valid;
}

export function isDate(text: string): boolean {
  return /\d\d/.test(text) && DATE_ORDERS.some((order) => parseDate(text, order));
}
