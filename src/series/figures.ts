// The names of statistics, as `summarize`, `rolling` and the command's -s take them.

import { clip, show } from '../input/show.js';

export const DESCRIBE = ['count', 'missing', 'min', 'q1', 'median', 'q3', 'max', 'mean', 'stdev'] as const;
const OTHERS = ['sum', 'variance', 'pvariance', 'pstdev', 'mode', 'distinct'] as const;

/** The name of a statistic. `'p99.5'` is a percentile. */
export type StatisticName = (typeof DESCRIBE)[number] | (typeof OTHERS)[number] | `p${number}`;

/** A statistic by name. A percentile has its `percent`, in decimal digits. */
export interface Figure {
  readonly name: string;
  readonly percent: string | undefined;
}

export const FIGURE_NAMES: readonly string[] = /* @__PURE__ */ (() => [...DESCRIBE, ...OTHERS])();

const QUARTILES: Partial<Record<string, string>> = { q1: '25', median: '50', q3: '75' };

/** The figure of a name, or why there is none. `shown` is the name as a message should show it. */
export function figureNamed(name: string, shown: string): Figure | string {
  if (FIGURE_NAMES.includes(name)) return { name, percent: QUARTILES[name] };
  if (/^p0*(100(\.0+)?|\d?\d(\.\d+)?)$/.test(name)) return { name, percent: name.slice(1) };
  if (/^p\d+(\.\d+)?$/.test(name)) return `the percentile ${shown} is not between p0 and p100`;
  return `unknown statistic ${shown}; choose from ${FIGURE_NAMES.join(', ')}, or a percentile such as p99.5`;
}

export function readFigure(caller: string, name: unknown): Figure {
  if (typeof name !== 'string') throw new TypeError(`${caller} takes the name of a statistic, but found ${show(name)}`);
  const figure = figureNamed(name, JSON.stringify(clip(name)));
  if (typeof figure === 'string') throw new RangeError(`${caller}: ${figure}`);
  return figure;
}

export function needsSquares({ name }: Figure): boolean {
  return name.endsWith('stdev') || name.endsWith('variance');
}

/** Whether a figure counts items, so that it has no meaning under weights such as 0.3. */
export function needsWholeWeights({ name, percent }: Figure): boolean {
  return name === 'stdev' || name === 'variance' || (percent !== undefined && name !== 'median');
}
