import { inputsAt } from '../io/input.js';
import { CommandError } from '../messages.js';
import { stateOptionsOf, stateSourceOf } from '../partial/header.js';
import { printState } from '../partial/write.js';
import { type FormatOptions, printFigures } from '../report/formats.js';
import { type InputOptions, summarise } from './read.js';
import { requestOf } from './request.js';
import { checkWeights } from './weights.js';

export interface StatsOptions extends InputOptions, FormatOptions {}

export function noData(file: string): CommandError {
  return new CommandError('no data: the input is empty', { file });
}

/** Runs `ordstat stats`. */
export async function statsCommand(paths: readonly string[], options: StatsOptions): Promise<void> {
  const request = requestOf(options, options.partial || options.format === 'table');
  const inputs = inputsAt(paths);
  const found = await summarise(inputs, options, request);
  if (options.partial) {
    checkWeights(found?.summary.fractional, request);
    const source = found && stateSourceOf(found.summary, found.first);
    return printState({ options: stateOptionsOf(options, request), source }, found?.summary);
  }
  if (!found) throw noData(inputs[0].name);
  await printFigures(found.summary, options, found.first.documentHint);
}
