import { checkNumber } from '../../input/options.js';
import { show } from '../../input/show.js';
import { StatisticsError } from '../../series/error.js';

/** As `checkNumber`, but a number for which no distribution or answer exists is a `StatisticsError`. */
export function checkDomain(name: string, value: unknown, need: string, valid: (value: number) => boolean): void {
  if (!valid(checkNumber(name, value, need, () => true))) {
    throw new StatisticsError(`${name} must be ${need}, but found ${show(value)}`);
  }
}

/** The point at which a distribution is evaluated: any number, NaN included. */
export function checkPoint(x: unknown): number {
  return checkNumber('x', x, 'a number', () => true);
}

export function checkBandwidth(h: unknown): void {
  checkDomain('the bandwidth h', h, 'a finite number above 0', (x) => x > 0 && x < Infinity);
}
