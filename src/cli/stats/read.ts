import { Opener } from '../detect/open.js';
import type { ReadOptions } from '../detect/options.js';
import type { Table } from '../detect/table.js';
import { Groups } from '../group/groups.js';
import { settingOf } from '../group/label-order.js';
import type { Input } from '../io/input.js';
import { warn } from '../messages.js';
import { type Crew, type ThreadOptions, withCrew } from '../parallel/crew.js';
import { Records } from '../records.js';
import { foldName } from '../scan/json-columns.js';
import { Columns } from './columns.js';
import { onlyCounts, type Request, type SummaryOptions, suitsText } from './request.js';
import { Summary } from './summary.js';
import { WeightReader } from './weights.js';

export interface InputOptions extends ReadOptions, SummaryOptions, ThreadOptions {
  readonly partial?: boolean;
}

function headingOf(table: Table): string {
  return table.names.map(foldName).sort().join('\n');
}

/** Reads tables into one summary. The first says which columns there are. */
class SummaryReader {
  readonly summary: Summary;
  private readonly columns: Columns;
  /** The grouping columns, each named once. */
  private readonly grouping: readonly string[];

  constructor(
    private readonly first: Table,
    private readonly options: InputOptions,
    request: Request,
  ) {
    const grouping = new Map(options.group?.map((name) => [first.column(name), name]));
    const groups = new Groups(Array.from(grouping.keys(), (column) => settingOf(first, column)));
    this.grouping = [...grouping.values()];
    this.summary = new Summary(request, groups, first.file);
    this.columns = new Columns(options.columns, this.summary);
  }

  async read(table: Table, crew: Crew): Promise<void> {
    const { first, options, summary, columns } = this;
    const { groups, records } = summary;
    if (!options.columns && table !== first && headingOf(table) !== headingOf(first))
      warn(
        `the columns are not those of ${first.file}; a column that a file lacks counts as missing there`,
        table.place,
      );
    const weigher = options.weights === undefined ? undefined : new WeightReader(table, options.weights);
    const grouping = this.grouping.map((name) => table.column(name));
    for (const [level, column] of grouping.entries()) {
      table.checkName(column);
      table.checkCells(column);
      groups.labels[level].enter();
    }
    const { request } = summary;
    const counts = options.partial || onlyCounts(request) || request.figures.some(({ name }) => name === 'missing');
    columns.enter(table, [...grouping, weigher?.reader.plan.column ?? -1]);
    for await (const batch of new Records(table, crew).batches()) {
      columns.adopt(table);
      const assigned = groups.assign(batch, grouping);
      const weights = weigher?.read(batch);
      if (counts) records.add(assigned, batch.count, groups.count, weights?.cells);
      for (const column of columns.list) column.read(batch, assigned, groups.count, weights);
    }
    summary.weightName ??= weigher?.name;
    summary.fractional ??= weigher?.fractional;
    if (weigher?.reader.plan.mark) summary.weightMarks.add(weigher.reader.plan.mark);
  }

  conclude(): Summary {
    if (!this.options.partial) this.first.checkAwaited();
    for (const column of this.columns.list) column.conclude();
    return this.summary;
  }
}

/** The summary of all inputs, and the first table; nothing if all are empty. */
export async function summarise(
  inputs: readonly Input[],
  options: InputOptions,
  request: Request,
): Promise<{ summary: Summary; first: Table } | undefined> {
  const columns = [options.columns ?? [], options.group ?? [], options.weights ?? []].flat();
  const needsNumbers = options.columns ? !request.figures.every(suitsText) : !onlyCounts(request);
  const opener = new Opener({ ...options, columns, needsNumbers });
  let reader: SummaryReader | undefined;
  await withCrew(inputs, options, Infinity, async (crew) => {
    for await (const table of opener.each(inputs)) {
      reader ??= new SummaryReader(table, options, request);
      await reader.read(table, crew);
    }
  });
  return reader && { summary: reader.conclude(), first: opener.first as Table };
}
