import type { Accumulator, ValueColumn } from './accumulator.js';
import { ColumnResults, type FieldResult, pairResult } from './results.js';

/** A row for each group so far, in the order of their keys. */
export function rowsOf(accumulator: Accumulator): Record<string, unknown>[] {
  accumulator.flush();
  const { plan, groups, sources, itemWeights } = accumulator;
  const shared = { ...plan, groups: groups.count, items: itemWeights };
  const byColumn = new Map<ValueColumn, ColumnResults>();
  const results = sources.map((source): FieldResult => {
    const { statistic } = source.field;
    const output = accumulator.outputOf(source);
    if (source.pairs && statistic.state === 'pairTotals') return pairResult(statistic, source.pairs, output);
    const [column] = source.columns;
    if (!byColumn.has(column)) byColumn.set(column, new ColumnResults(column.states, shared));
    return (byColumn.get(column) as ColumnResults).of(statistic, output);
  });
  const keys = groups.columns.map((column) => column.keys);
  const keyFields: FieldResult[] = plan.groupNames
    ? keys.map((column) => (group) => column[group])
    : [(group) => keys.map((column) => column[group])];
  const values = [...keyFields, ...results];
  const names = [...(plan.groupNames ?? ['group']), ...plan.fields.map(({ name }) => name)];
  // Copying this makes every name an own property, so that assigning to `__proto__` does not set the prototype.
  const template = Object.fromEntries(names.map((name) => [name, undefined]));
  // The states are read in storage order, which saves a cache miss for each.
  const rows = new Array<Record<string, unknown>>(groups.count);
  for (let group = 0; group < rows.length; group++) {
    const row: Record<string, unknown> = { ...template };
    for (let i = 0; i < names.length; i++) row[names[i]] = values[i](group);
    rows[group] = row;
  }
  return Array.from(groups.inOrder(), (group) => rows[group]);
}
