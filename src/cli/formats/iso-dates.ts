// Dates and times of the formats that store them as numbers, as ISO 8601 text.

const DAY_MS = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;

let latest = { days: NaN, text: '' };

function pad2(count: number): string {
  return count < 10 ? `0${count}` : String(count);
}

/** The date `days` days after 1970-01-01. */
export function isoDay(days: number): string {
  if (days === latest.days) return latest.text;
  // The calendar repeats every 400 years, which keeps any day within the range of a `Date`.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * DAY_MS);
  const year = date.getUTCFullYear() + 400 * cycles;
  const text = `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}-${pad2(date.getUTCMonth() + 1)}-${pad2(date.getUTCDate())}`;
  latest = { days, text };
  return text;
}

/** `HH:MM:SS`, from whole seconds and a fraction in units of 10^-`digits` seconds. The hours may exceed 24. */
export function isoClock(seconds: number, fraction: number, digits: number): string {
  const clock = `${pad2(Math.floor(seconds / 3600))}:${pad2(Math.floor(seconds / 60) % 60)}:${pad2(seconds % 60)}`;
  return fraction === 0 ? clock : `${clock}.${String(fraction).padStart(digits, '0').replace(/0+$/, '')}`;
}

/** A date and time, from the whole seconds since 1970 and a fraction as in `isoClock`. */
export function isoTimestamp(seconds: number, fraction: number, digits: number): string {
  const days = Math.floor(seconds / 86_400);
  return `${isoDay(days)}T${isoClock(seconds - days * 86_400, fraction, digits)}`;
}
