import { fromDecimal } from '../../exact/value.js';
import { DESCRIBE, type Figure, figureNamed } from '../../series/figures.js';
import type { Ratio } from '../../series/position.js';
import { POWERS_OF_TEN } from '../cells/decimal.js';
import type { CellOptions } from '../detect/options.js';
import { CommandError, quote } from '../messages.js';

/** A statistic that `-s` can name. A percentile has `p`, from 0 to 1, exactly as it was written. */
export interface CommandFigure extends Figure {
  readonly p?: Ratio;
}

/** The flags that say what is summarised. */
export interface SummaryOptions extends CellOptions {
  readonly columns?: readonly string[];
  readonly group?: readonly string[];
  readonly stats?: readonly string[];
  readonly weights?: string;
}

/** What is to be kept of each column. */
export interface Request {
  readonly figures: readonly CommandFigure[];
  /** Whether `-s` named the figures. */
  readonly named: boolean;
  readonly histogram: boolean;
  readonly weighted: boolean;
  readonly na: readonly string[];
}

/** The figures that a column of text has. */
export const TEXT_FIGURES: readonly string[] = ['count', 'missing', 'distinct', 'mode', 'min', 'max'];

export function parseFigure(text: string): CommandFigure {
  const figure = figureNamed(text.trim().toLowerCase(), quote(text));
  if (typeof figure === 'string') throw new CommandError(figure);
  if (figure.percent === undefined) return figure;
  const [whole, fraction = ''] = figure.percent.split('.');
  if (fraction.length > 6) return { ...figure, p: fromDecimal(BigInt(whole + fraction), -fraction.length - 2) };
  return { ...figure, p: { part: Number(whole + fraction), whole: POWERS_OF_TEN[fraction.length + 2] } };
}

export function requestOf({ stats, weights, na = [] }: SummaryOptions, histogram: boolean): Request {
  const figures = new Map((stats ?? DESCRIBE).map(parseFigure).map((figure) => [figure.name, figure]));
  return { figures: [...figures.values()], named: stats !== undefined, histogram, weighted: weights !== undefined, na };
}

/** Whether a figure needs the values themselves, and so memory that grows with the input. */
export function needsValues({ name, percent }: Figure): boolean {
  return percent !== undefined || name === 'mode' || name === 'distinct';
}

export function suitsText({ name }: Figure): boolean {
  return TEXT_FIGURES.includes(name);
}

/** Whether the figures only count. */
export function onlyCounts({ figures }: Request): boolean {
  return figures.every(({ name }) => name === 'count' || name === 'missing');
}
