// A cell's number as the spreadsheet shows it: to 15 digits, and as a date or a time where its format says so.

import type { Archive } from '../../io/zip.js';
import { isoClock, isoDay, isoTimestamp } from '../iso-dates.js';
import { attribute, readXml } from './xml.js';

/** `clock` is a time of day, and `duration` one whose hours may pass 24. */
export type NumberKind = 'number' | 'day' | 'moment' | 'clock' | 'duration';

/** The built-in formats of ECMA-376, 18.8.30, with those for East Asia and Thailand. */
function builtInKind(id: number): NumberKind {
  const among = (...ranges: [number, number][]) => ranges.some(([first, last]) => id >= first && id <= last);
  if (id === 46 || id === 79) return 'duration';
  if (id === 22 || id === 77) return 'moment';
  if (among([18, 21], [32, 33], [45, 47], [75, 80])) return 'clock';
  return among([14, 17], [27, 36], [50, 58], [71, 74], [81, 81]) ? 'day' : 'number';
}

export function kindOfFormat(code: string): NumberKind {
  // Ignore quoted and escaped text, padding, colours, conditions and locales. Only the first section is examined.
  const [bare] = code.replace(/"[^"]*"|[\\_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]|general|am\/pm|a\/p/gi, '').split(';');
  if (bare.includes('[')) return 'duration';
  const hasTime = /[hs]/i.test(bare);
  if (/[yd]|mmm/i.test(bare)) return hasTime ? 'moment' : 'day';
  return hasTime ? 'clock' : /m/i.test(bare) ? 'day' : 'number';
}

/** The kind of number that each style of a workbook shows. */
export async function readStyles(archive: Archive, part: string | undefined): Promise<NumberKind[]> {
  const custom = new Map<number, NumberKind>();
  const ids: number[] = [];
  let list = '';
  if (part === undefined) return [];
  await readXml(archive, part, {
    open(name, attributes) {
      const id = () => Number(attributes().numFmtId ?? 0);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts')
        custom.set(id(), kindOfFormat(attribute(attributes(), 'formatCode') ?? ''));
      else if (name === 'xf' && list === 'cellXfs') ids.push(id());
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInKind(id));
}

/** The days to 1970 from the starts of the two calendars, and to the year 10000 from 1970. */
const [FROM_1900, FROM_1904, LAST_DAY] = [25_569, 24_107, 2_932_896];

/** A value formatted as a time of day is read as a date if it has more days than this, and otherwise as a duration. */
const MAX_CLOCK_DAYS = 366;

function timeText(days: number, kind: NumberKind, isFrom1904: boolean): string | undefined {
  const milliseconds = Math.round(Math.abs(days) * 86_400_000);
  const [seconds, fraction] = [Math.floor(milliseconds / 1000), milliseconds % 1000];
  const isTimeOfDay = kind === 'moment' && days < 1 && !isFrom1904;
  if (kind === 'duration' || isTimeOfDay || (kind === 'clock' && days <= MAX_CLOCK_DAYS))
    return (days < 0 ? '-' : '') + isoClock(seconds, fraction, 3);
  // Excel's 1900 date system counts 29 February 1900, which did not exist.
  const start = isFrom1904 ? FROM_1904 : days < 60 ? FROM_1900 - 1 : FROM_1900;
  if (days < 0 || days - start > LAST_DAY + 1) return undefined;
  if (kind === 'day' && milliseconds % 86_400_000 === 0) return isoDay(seconds / 86_400 - start);
  return isoTimestamp(seconds - start * 86_400, fraction, 3);
}

/** The text of a numeric cell, or undefined if the stored text is not a number. */
export function numberText(stored: string, kind: NumberKind, isFrom1904: boolean): string | undefined {
  if (kind === 'number' && stored.length <= 15 && /^-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/.test(stored)) return stored;
  const value = Number(stored);
  if (!Number.isFinite(value)) return undefined;
  const isTime = kind !== 'number' && Math.abs(value) < 1e7;
  return (isTime ? timeText(value, kind, isFrom1904) : undefined) ?? String(Number(value.toPrecision(15)));
}
