export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A moment: whole seconds since 1970 in UTC, and the digits of the fraction of a second. */
export interface Moment {
  readonly seconds: number;
  readonly fraction: string;
}

export const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MAX_LENGTH = 80;

/** The hours by which the zones of RFC 2822 are behind UTC. */
const ZONES: Record<string, number> = { EST: 5, EDT: 4, CST: 6, CDT: 5, MST: 7, MDT: 6, PST: 8, PDT: 7 };

const TIME_OF_DAY =
  /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?([ap]m)? ?(Z|UTC?|GMT|[ECMP][SD]T)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const WEB_LOG = /^\[?(\d\d?\/[a-z]{3}\/\d{4}):(\d\d:[^\]]*)\]?$/i;
/** `date`, git and C's `asctime` write the year after the time. */
const YEAR_LAST = /^((?:[a-z]{3} )?[a-z]{3}) +(\d\d?) (\d\d?:\d\d.*) (\d{4})( [+-]\d{4})?$/i;
const MONTH_THEN_YEAR = /^(?:(?<name>[a-z]{3,9})-(?<year>\d\d)|(?<month>\d\d?)\/(?<full>(?:1[89]|2[01])\d\d))$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|-(\d\d))$/;
const NUMERIC = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_THEN_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-](?<name>[a-z]{3,9})\.?,?[ /-](?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.?[ /-](?:(?<day>\d\d?)(?:st|nd|rd|th)?,?[ /-])?(?<year>\d{4})$/i;
const YEAR_THEN_NAME = /^(?<year>\d{4})[ /-](?<name>[a-z]{3,9})\.?(?:[ /-](?<day>\d\d?))?$/i;

/** The 1-based index of the name that starts with `letters`, or 0. At least three letters are needed. */
export function ordinalOfName(names: readonly string[], letters: string): number {
  return letters.length < 3 ? 0 : names.findIndex((name) => name.startsWith(letters.toLowerCase())) + 1;
}

/** The seconds from 1970 to the start of a day, or NaN if the calendar has no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (!(day >= 1 && day <= DAYS_IN_MONTH[month - 1] + (leap ? 1 : 0))) return NaN;
  // Years are counted from March, so that a leap day comes last and every five months take 153 days.
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const intoYear = Math.floor((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) + day;
  return (365 * years + leapDays + intoYear - 719_469) * 86_400;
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
  const named = (
    DAY_THEN_NAME.exec(bare) ??
    NAME_THEN_DAY.exec(bare) ??
    MONTH_THEN_YEAR.exec(text) ??
    YEAR_THEN_NAME.exec(text)
  )?.groups;
  if (!named) return NaN;
  if (named.full) return startOfDay(Number(named.full), Number(named.month), 1);
  return startOfDay(fullYear(named.year), ordinalOfName(MONTHS, named.name), Number(named.day ?? 1));
}

function secondsIntoDay(time: string[]): number {
  const [, hours, minutes, seconds = '0', fraction = '', amPm, name = '', sign, zoneHours = '0', zoneMinutes = '0'] =
    time;
  if (Number(hours) > (amPm ? 12 : 24) || Number(minutes) > 59 || Number(seconds) > 60) return NaN;
  if (hours === '24' && /[1-9]/.test(minutes + seconds + fraction)) return NaN;
  if (Number(zoneHours) > 23 || Number(zoneMinutes) > 59) return NaN;
  const hour = amPm ? (Number(hours) % 12) + (amPm.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  const offset = Number(zoneHours) * 60 + Number(zoneMinutes);
  const zone = sign ? (sign === '-' ? -offset : offset) : -60 * (ZONES[name.toUpperCase()] ?? 0);
  return (hour * 60 + Number(minutes) - zone) * 60 + Number(seconds);
}

/** Rewrites a date so that its time comes last, and drops the bracketed zone name that email and JavaScript add. */
function timeLast(text: string): string {
  if (!/[a-z]{3}/i.test(text)) return text;
  return text
    .replace(/(?<=:\d\d.*) \([a-z ]+\)$/i, '')
    .replace(WEB_LOG, '$1 $2')
    .replace(YEAR_LAST, '$1 $2 $4 $3$5')
    .replace(/(?<=^[a-z]{3},?) {2}/i, ' ');
}

/** Reads a date, perhaps with a time. `order` matters only for forms like 01/02/03. Without a zone, it is UTC. */
export function parseDate(cell: string, order: DateOrder): Moment | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const text = timeLast(cell);
  const time = TIME_OF_DAY.exec(text);
  const seconds = time ? parseDay(text.slice(0, time.index), order) + secondsIntoDay(time) : parseDay(text, order);
  return Number.isNaN(seconds) ? undefined : { seconds, fraction: time?.[4] ?? '' };
}

/** Whether a cell starts like 01/02/03, and so depends on the date order. */
export function needsOrder(text: string): boolean {
  return /^\d\d?[-/.]\d\d?[-/.]/.test(text);
}

/** Whether a cell is like Feb-24, 9/2024 or 2024 May, which is as likely to be a column name as a value. */
export function isBareMonth(text: string): boolean {
  return MONTH_THEN_YEAR.test(text) || YEAR_THEN_NAME.test(text);
}

/** The orders in which a date is valid, narrowed to those that are customary with its separator. */
export function plausibleOrders(text: string): DateOrder[] {
  const valid = DATE_ORDERS.filter((order) => parseDate(text, order));
  if (/^\d\d?\./.test(text) && valid.includes('dmy')) return ['dmy'];
  return /^\d\d?[/.]/.test(text) && valid.length > 1 ? valid.filter((order) => order !== 'ymd') : valid;
}

export function isDateText(text: string): boolean {
  return (
    /\d\d/.test(text) && (needsOrder(text) ? DATE_ORDERS : DATE_ORDERS.slice(2)).some((order) => parseDate(text, order))
  );
}
