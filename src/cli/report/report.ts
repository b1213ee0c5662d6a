import { ByteStrings } from '../cells/byte-strings.js';
import { CommandError } from '../messages.js';
import { type CommandFigure, onlyCounts, parseFigure, TEXT_FIGURES } from '../stats/request.js';
import type { Summary } from '../stats/summary.js';
import { type Amount, amountValue } from '../stats/tally.js';
import { checkWeights } from '../stats/weights.js';
import { FETCHED } from '../touch.js';
import { NumberFigures } from './number-results.js';
import type { Label, Value } from './text-buffer.js';
import { textFigures } from './text-results.js';

export interface Figures {
  /** Nothing stands for a figure that is undefined. */
  readonly figures: readonly (Value | undefined)[];
  readonly histogram: string;
}

/** Gives the figures of a group whose records weigh `all`. */
export interface FigureSource {
  of(group: number, all: Amount): Figures;
  /** Says which groups come next. */
  prepare?(groups: Uint32Array, from: number, to: number): void;
}

/** The figures of one column in one group. */
export interface Result {
  /** The group's labels, and then the column's name. */
  readonly labels: readonly Label[];
  readonly values: Figures;
}

export interface Report {
  readonly groupNames: readonly string[];
  readonly figureNames: readonly string[];
  /** They are worked out as they are taken. */
  readonly results: Iterable<Result>;
}

/** What stands for a column where records are counted, as in SQL. */
const RECORDS = '*';

function recordCounts(figures: readonly CommandFigure[]): FigureSource {
  return {
    of: (_, all) => ({
      figures: figures.map(({ name }) => (name === 'count' ? amountValue(all) : '0')),
      histogram: '',
    }),
  };
}

/** The rows of figures of a summary, rounded to `digits`. `hint` is added to the error if there are none. */
export async function reportOf(summary: Summary, digits: number, hint = ''): Promise<Report> {
  const { request, groups, records, fractional, file } = summary;
  const reported = summary.columns.filter((column) => column.isReported);
  if (reported.length === 0 && !onlyCounts(request))
    throw new CommandError(
      `no numeric column to summarise${hint || '; name a column of text with -c, or count records with -s count'}`,
      { file },
    );
  const allText = reported.length > 0 && reported.every((column) => column.isText);
  const figures = allText && !request.named ? TEXT_FIGURES.map(parseFigure) : request.figures;
  checkWeights(fractional, { ...request, figures });
  const sources: [string, FigureSource][] = reported.length === 0 ? [[RECORDS, recordCounts(figures)]] : [];
  for (const { name, isText, texts, numbers, setting } of reported) {
    if (texts && isText) sources.push([name, await textFigures(texts, setting, figures, groups.count)]);
    else {
      numbers.reserve(groups.count);
      sources.push([name, new NumberFigures(numbers, figures, digits, !fractional)]);
    }
  }
  const order = await groups.inOrder();
  const names = new ByteStrings();
  for (const [name] of sources) names.addText(name);
  function* results(): Generator<Result> {
    for (let i = 0; i < order.length; i++) {
      // Groups come out in another order than they are stored in.
      if (i % FETCHED === 0) {
        const to = Math.min(i + FETCHED, order.length);
        groups.fetch(order, i, to);
        for (const [, source] of sources) source.prepare?.(order, i, to);
      }
      const all = records.total(order[i]);
      for (let index = 0; index < sources.length; index++) {
        const labels = groups.labelsOf(order[i]);
        labels.push({ texts: names, index });
        yield { labels, values: sources[index][1].of(order[i], all) };
      }
    }
  }
  return {
    groupNames: groups.settings.map(({ name }) => name),
    figureNames: figures.map(({ name }) => name),
    results: results(),
  };
}
