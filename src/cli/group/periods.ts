import { floor } from '../../exact/value.js';
import type { Cells } from '../cells/cells.js';
import { POWERS_OF_TEN } from '../cells/decimal.js';
import { LONG, MAX_SCALE } from '../cells/scales.js';
import type { Labels } from './labels.js';

const DAY = 86_400;

/** `2024-01-31T09:30`, in UTC. */
function minuteAt(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, -8);
}

/** An ISO week belongs to the year of its Thursday, and 1970 began with one. */
function weekAt(seconds: number): string {
  const thursday = new Date(Math.floor((seconds / DAY + 3) / 7) * 7 * DAY * 1000);
  const days = (thursday.getTime() - new Date(thursday).setUTCMonth(0, 1)) / (DAY * 1000);
  return `${minuteAt(thursday.getTime() / 1000).slice(0, -12)}-W${String(Math.floor(days / 7) + 1).padStart(2, '0')}`;
}

/** For each unit of time: a step in seconds that never spans two periods, and a function from a time to its label. */
const UNITS = {
  year: [DAY, (seconds) => minuteAt(seconds).slice(0, -12)],
  quarter: [DAY, (seconds) => minuteAt(seconds).replace(/(\d\d)-\d\dT.*/, (_, month) => `Q${Math.ceil(month / 3)}`)],
  month: [DAY, (seconds) => minuteAt(seconds).slice(0, -9)],
  week: [DAY, weekAt],
  day: [DAY, (seconds) => minuteAt(seconds).slice(0, -6)],
  hour: [3600, (seconds) => minuteAt(seconds).slice(0, -3)],
  minute: [60, minuteAt],
} satisfies Record<string, [number, (seconds: number) => string]>;

export type Period = keyof typeof UNITS;
export const PERIODS = Object.keys(UNITS) as Period[];

/** Labels are cached by step number, in a direct-mapped table indexed by this many low bits. */
const CACHE_BITS = 14;

/** Gives dates the labels of the periods in which they lie. */
export class PeriodLabels {
  private readonly steps = new Float64Array(1 << CACHE_BITS).fill(NaN);
  private readonly numbers = new Int32Array(1 << CACHE_BITS);

  constructor(
    private readonly period: Period,
    private readonly labels: Labels,
  ) {}

  /** Writes the number of each date's label. A missing date has an empty one. */
  read(dates: Cells, into: Int32Array): void {
    const { steps, numbers, labels } = this;
    const { count, integers, scales } = dates;
    const [length, labelAt] = UNITS[this.period];
    for (let row = 0; row < count; row++) {
      const scale = scales[row];
      if (scale > LONG) {
        into[row] = labels.numberOf('');
        continue;
      }
      // A number of up to 15 digits is too far from the next integer for these quotients to be rounded up to it.
      const seconds =
        scale <= MAX_SCALE ? Math.floor(integers[row] / POWERS_OF_TEN[scale]) : Number(floor(dates.exact(row)));
      const step = Math.floor(seconds / length);
      const slot = step & ((1 << CACHE_BITS) - 1);
      if (steps[slot] !== step) {
        steps[slot] = step;
        numbers[slot] = labels.numberOf(labelAt(step * length));
      }
      into[row] = numbers[slot];
    }
  }
}
