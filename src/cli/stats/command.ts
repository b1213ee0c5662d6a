import { DESCRIBE, type Figure, needsWholeWeights } from '../../series/figures.js';
import { foldName } from '../detect/columns.js';
import { openTables } from '../detect/open.js';
import type { ReadOptions } from '../detect/options.js';
import type { Table } from '../detect/table.js';
import { inputsAt } from '../io/input.js';
import { printAll } from '../io/output.js';
import { CommandError, quote, warn } from '../messages.js';
import { JsonColumns } from '../scan/json.js';
import { type Column, Columns } from './columns.js';
import { parseFigure } from './figures.js';
import { FORMATS, type Result } from './formats.js';
import { Groups } from './groups.js';
import type { Request } from './summary.js';
import { Weights } from './weights.js';

export interface StatsOptions extends ReadOptions {
  readonly columns?: readonly string[];
  readonly group?: readonly string[];
  readonly stats?: readonly string[];
  readonly weights?: string;
  readonly format: keyof typeof FORMATS;
  readonly digits?: number;
}

function requestOf(options: StatsOptions): Request {
  const figures = new Map((options.stats ?? DESCRIBE).map(parseFigure).map((figure) => [figure.name, figure]));
  const histogram = options.format === 'table';
  const digits = options.digits ?? (histogram ? 6 : 15);
  return { figures: [...figures.values()], digits, histogram, weighted: options.weights !== undefined };
}

/** Reads every record into `columns` and `weights`. */
async function readAll(
  paths: readonly string[],
  options: StatsOptions,
  columns: Columns,
  weights: Weights,
): Promise<{ groups: Groups; file: string }> {
  const inputs = inputsAt(paths);
  const named = [options.columns ?? [], options.group ?? [], options.weights ?? []].flat();
  const heading = (table: Table) => table.names.map(foldName).sort().join('\n');
  let start: { first: Table; groups: Groups } | undefined;
  for await (const table of openTables(inputs, { ...options, columns: named }, new JsonColumns())) {
    start ??= { first: table, groups: new Groups(options.group ?? [], table) };
    const { first, groups } = start;
    if (!options.columns && table !== first && heading(table) !== heading(first)) {
      warn(
        `the columns are not those of ${first.file}; a column that a file lacks counts as missing there`,
        table.place,
      );
    }
    weights.enter(table);
    columns.enter(table, [...groups.enter(table), weights.reader?.column ?? -1]);
    for await (const batch of table.batches()) {
      columns.adopt(table);
      const assigned = groups.assign(batch);
      weights.read(batch, assigned, groups.count);
      for (const column of columns.list) {
        column.summary.reserve(groups.count);
        column.read(batch, assigned, weights.reader);
      }
    }
  }
  if (!start) throw new CommandError('no data: the input is empty', { file: inputs[0].name });
  start.first.checkAwaited();
  return { groups: start.groups, file: start.first.file };
}

/** Figures that have no meaning under the weights are an error if `-s` named them, and otherwise left undefined. */
function checkWeights({ fractional }: Weights, figures: readonly Figure[], named: boolean): void {
  const undefinedOnes = figures.filter(needsWholeWeights).map(({ name }) => name);
  if (!fractional || undefinedOnes.length === 0) return;
  const cause = `the weight ${quote(fractional.text)} is not whole, which leaves ${undefinedOnes.join(', ')} undefined`;
  const text = `${cause}; median, pstdev and pvariance take any weights`;
  if (named) throw new CommandError(text, fractional.place);
  warn(text, fractional.place);
}

function* resultsOf(
  groups: Groups,
  order: Uint32Array,
  columns: readonly Column[],
  weights: Weights,
): Generator<Result> {
  for (const { summary } of columns) summary.reserve(groups.count);
  for (const group of order) {
    const labels = groups.labelsOf(group);
    const all = weights.total(group);
    for (const { name, summary } of columns) {
      const figures = summary.figures(group, all, !weights.fractional);
      yield { labels, column: name, figures, histogram: summary.histogram(group) };
    }
  }
}

/** Runs `ordstat stats`. */
export async function statsCommand(paths: readonly string[], options: StatsOptions): Promise<void> {
  const request = requestOf(options);
  const columns = new Columns(options.columns, request);
  const weights = new Weights(options.weights);
  const { groups, file } = await readAll(paths, options, columns, weights);
  const numeric = columns.list.filter((column) => column.conclude());
  if (numeric.length === 0) {
    throw new CommandError('no numeric column to summarise; name one with -c to see why it is not', { file });
  }
  checkWeights(weights, request.figures, options.stats !== undefined);
  const results = resultsOf(groups, await groups.inOrder(), numeric, weights);
  const figureNames = request.figures.map(({ name }) => name);
  await printAll(FORMATS[options.format]({ groupNames: groups.names, figureNames, results }));
}
