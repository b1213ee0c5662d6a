import { CommandError } from '../messages.js';
import { NumberFigures } from './number-figures.js';
import { type CommandFigure, onlyCounts, parseFigure, TEXT_FIGURES } from './request.js';
import type { Summary } from './summary.js';
import { type Amount, spellAmount } from './tally.js';
import { textFigures } from './text-figures.js';
import { checkWeights } from './weights.js';

/** A figure: the digits of a number, a text of the user's, or nothing where it is undefined. */
export type Value = string | { readonly text: string } | undefined;

export interface Figures {
  readonly figures: readonly Value[];
  readonly histogram: string;
}

/** Gives the figures of a group whose records weigh `all`. */
export interface FigureSource {
  of(group: number, all: Amount): Figures;
}

/** The figures of one column in one group. */
export interface Result {
  readonly labels: readonly string[];
  readonly column: string;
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
      figures: figures.map(({ name }) => (name === 'count' ? spellAmount(all) : '0')),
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
  function* results(): Generator<Result> {
    for (let i = 0; i < order.length; i++) {
      const labels = groups.labelsOf(order[i]);
      const all = records.total(order[i]);
      for (const [column, source] of sources) yield { labels, column, values: source.of(order[i], all) };
    }
  }
  return {
    groupNames: groups.settings.map(({ name }) => name),
    figureNames: figures.map(({ name }) => name),
    results: results(),
  };
}
