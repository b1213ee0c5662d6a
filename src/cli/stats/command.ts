import { needsState } from '../../aggregate/statistics/rules.js';
import { inputsAt } from '../io/input.js';
import { noData, warn } from '../messages.js';
import type { ThreadOptions } from '../parallel/pool.js';
import { stateOptionsOf, withProvenLabels } from '../partial/header.js';
import { openState } from '../partial/write.js';
import { type FormatOptions, printResults } from '../report/formats.js';
import { checkWeights } from './operands.js';
import { summarise } from './read.js';
import { requestOf } from './request.js';
import type { InputOptions } from './table-reader.js';
import { checkTextColumns } from './text-column.js';

export interface StatsOptions extends InputOptions, ThreadOptions, FormatOptions {}

/** Runs `ordstat stats`. */
export async function statsCommand(paths: readonly string[], options: StatsOptions): Promise<void> {
  const request = requestOf(options, options.partial || options.format === 'table');
  if (options.against !== undefined && !needsState(request.statistics, 'pairTotals'))
    warn('--against applies only to the statistics of pairs, such as -s correlation');
  const finishState = options.partial ? await openState() : undefined;
  const inputs = inputsAt(paths);
  const { summary, first } = (await summarise(inputs, options, request)) ?? {};
  if (summary) checkTextColumns(summary);
  if (finishState) {
    if (summary) checkWeights(summary.decisions.fractional, summary.fractionalPlace, request.statistics, request.named);
    return finishState(
      { options: stateOptionsOf(options, request), source: summary && withProvenLabels(summary) },
      summary,
    );
  }
  if (!summary) throw noData(inputs[0].name);
  await printResults(summary, options, first?.layout.hint?.());
}
