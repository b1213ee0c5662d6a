// Dates and times of the formats that store them as numbers, as ISO 8601 text.

const DAY_MS = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;

let latest = { days: NaN, text: '' };

function two(count: number): string {
  return count < 10 ? `0${count}` : String(count);
}

/** The day that is so many after 1970-01-01. */
export function isoDay(days: number): string {
  if (days === latest.days) return latest.text;
  // The calendar repeats every 400 years, which keeps any day within the range of a `Date`.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * DAY_MS);
  const year = date.getUTCFullYear() + 400 * cycles;
  const text = `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`;
  latest = { days, text };
  return text;
}

/** Hours, minutes and seconds, from whole seconds and a fraction of so many `digits`. The hours may pass 24. */
export function isoClock(seconds: number, fraction: number, digits: number): string {
  const clock = `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
  return fraction === 0 ? clock : `${clock}.${String(fraction).padStart(digits, '0').replace(/0+$/, '')}`;
}

/** A moment, from the whole seconds since 1970. */
export function isoMoment(seconds: number, fraction: number, digits: number): string {
  const days = Math.floor(seconds / 86_400);
  return `${isoDay(days)}T${isoClock(seconds - days * 86_400, fraction, digits)}`;
}
