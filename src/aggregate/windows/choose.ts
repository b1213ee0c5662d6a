import type { Figure } from '../../series/figures.js';
import type { Series } from '../../series/series.js';
import { simplestRatio } from '../../series/simplest-fraction.js';
import { countWindow, ModeWindow } from './counts.js';
import { ExtremeWindow, QuantileWindow } from './order.js';
import { SpreadWindow, SumWindow } from './totals.js';
import type { Slider } from './window.js';

/** The window that gives a figure of at most `size` of these values. */
export function windowFor({ name, percent }: Figure, values: Float64Array, size: number, series: Series): Slider {
  if (percent !== undefined) return new QuantileWindow(size, simplestRatio(Number(percent), 100), series);
  if (name === 'count' || name === 'missing') return countWindow(name === 'missing');
  if (name === 'sum' || name === 'mean') return new SumWindow(values, name === 'mean');
  if (name === 'min' || name === 'max') return new ExtremeWindow(values, name === 'min' ? 1 : -1);
  if (name === 'mode' || name === 'distinct') return new ModeWindow(values, size, name === 'distinct');
  return new SpreadWindow(values, !name.startsWith('p'), name.endsWith('stdev'));
}
