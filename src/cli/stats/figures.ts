import type { Exact } from '../../exact/value.js';
import { fromDecimal } from '../../exact/value.js';
import type { Figure } from '../../series/figures.js';
import { figureNamed } from '../../series/figures.js';
import { CommandError, quote } from '../messages.js';

/** A statistic that `-s` can name. A percentile has `p`, from 0 to 1, exactly as it was written. */
export interface CommandFigure extends Figure {
  readonly p?: Exact;
}

export function parseFigure(text: string): CommandFigure {
  const figure = figureNamed(text.trim().toLowerCase(), quote(text));
  if (typeof figure === 'string') throw new CommandError(figure);
  if (figure.percent === undefined) return figure;
  const [whole, fraction = ''] = figure.percent.split('.');
  return { ...figure, p: fromDecimal(BigInt(whole + fraction), -fraction.length - 2) };
}

/** Whether a figure needs the values themselves, and so memory that grows with the input. */
export function needsValues({ name, percent }: Figure): boolean {
  return percent !== undefined || name === 'mode' || name === 'distinct';
}
