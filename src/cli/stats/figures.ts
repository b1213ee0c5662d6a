import { type Exact, exact, fromDecimal, HALF } from '../../exact/value.js';
import { CommandError, quote } from '../messages.js';

/** A statistic that `-s` can name. A percentile has `p`, from 0 to 1. */
export interface Figure {
  readonly name: string;
  readonly p?: Exact;
}

export const DESCRIBE = ['count', 'missing', 'min', 'q1', 'median', 'q3', 'max', 'mean', 'stdev'];
export const FIGURE_NAMES = [...DESCRIBE, 'sum', 'variance', 'pvariance', 'pstdev', 'mode'];

const QUARTILES = new Map([
  ['q1', exact(1n, 4n)],
  ['median', HALF],
  ['q3', exact(3n, 4n)],
]);

export function parseFigure(text: string): Figure {
  const name = text.trim().toLowerCase();
  if (FIGURE_NAMES.includes(name)) return { name, p: QUARTILES.get(name) };
  const [, whole, fraction = ''] = /^p(\d+)(?:\.(\d+))?$/.exec(name) ?? [];
  if (whole === undefined) {
    const known = `${FIGURE_NAMES.join(', ')}, or a percentile such as p99.5`;
    throw new CommandError(`unknown statistic ${quote(text)}; choose from ${known}`);
  }
  const digits = BigInt(whole + fraction);
  if (digits > 100n * 10n ** BigInt(fraction.length)) {
    throw new CommandError(`the percentile ${quote(text)} is not between p0 and p100`);
  }
  return { name, p: fromDecimal(digits, -fraction.length - 2) };
}

export function needsSquares({ name }: Figure): boolean {
  return name.endsWith('stdev') || name.endsWith('variance');
}

/** Whether a figure needs the values themselves, and so memory that grows with the input. */
export function needsValues({ name, p }: Figure): boolean {
  return p !== undefined || name === 'mode';
}

/** Whether a figure counts items, so that it has no meaning under weights such as 0.3. */
export function needsWholeWeights({ name, p }: Figure): boolean {
  return name === 'stdev' || name === 'variance' || (p !== undefined && name !== 'median');
}
