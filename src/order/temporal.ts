import { classOf } from '../input/collections.js';

interface TemporalValue extends Readonly<Record<string, unknown>> {
  readonly epochNanoseconds?: bigint;
  toString(options?: { calendarName: 'always' }): string;
}

/** The units of a duration that have a fixed length, each with how many of it make the unit before. */
const FIXED_UNITS = {
  days: 1,
  hours: 24,
  minutes: 60,
  seconds: 60,
  milliseconds: 1e3,
  microseconds: 1e3,
  nanoseconds: 1e3,
};

/**
 * A duration in nanoseconds. Years, months and weeks have no fixed length, so a duration with any of them gives its
 * fields as text instead.
 */
function durationKey(duration: TemporalValue): string | bigint {
  const { years, months, weeks } = duration;
  if (years || months || weeks)
    return [years, months, weeks, ...Object.keys(FIXED_UNITS).map((unit) => duration[unit])].join();
  let total = 0n;
  for (const [unit, per] of Object.entries(FIXED_UNITS)) total = total * BigInt(per) + BigInt(duration[unit] as number);
  return total;
}

/** A string that is equal for two Temporal values if they tie in a sort, or if they have no order but are the same. */
export function temporalKey(given: object): string {
  const value = given as TemporalValue;
  const type = classOf(value);
  if (type === 'Temporal.Duration') return `${type} ${durationKey(value)}`;
  if (value.epochNanoseconds !== undefined) return `${type} ${value.epochNanoseconds}`;
  // This format starts with the ISO fields, which are all that `compare` looks at. PlainMonthDay has no `compare`.
  const text = value.toString({ calendarName: 'always' });
  return `${type} ${type === 'Temporal.PlainMonthDay' ? text : text.split('[')[0]}`;
}
