import { needsNumbers } from '../../aggregate/statistics/rules.js';
import { Restart } from '../columns/column-reader.js';
import { groupColumnsOf, groupSpecsOf } from '../group/grouping.js';
import type { Input } from '../io/input.js';
import { type ThreadOptions, type WorkerPool, withPool } from '../parallel/pool.js';
import { checkAwaited } from '../table/find-column.js';
import { Opener } from '../table/open.js';
import { Records } from '../table/records.js';
import type { Table } from '../table/table.js';
import { ColumnHistory } from './column-input.js';
import { onlyCounts, type Request } from './request.js';
import type { StatsSummary } from './summary.js';
import { type InputOptions, type ReadContext, TableReader } from './table-reader.js';

/** The summary of all inputs, and their first table. */
export interface Summarised {
  readonly summary: StatsSummary;
  readonly first: Table;
}

async function readAll(
  inputs: readonly Input[],
  shared: Omit<ReadContext, 'specs'>,
  pool: WorkerPool,
): Promise<Summarised | undefined> {
  const { options, request, histories } = shared;
  const { columns: grouping, otherNames } = groupColumnsOf(options.group);
  const columns = [options.columns ?? [], grouping, options.weights ?? [], options.against ?? []].flat();
  const wantsNumbers = options.columns ? request.statistics.some(needsNumbers) : !onlyCounts(request);
  const opener = new Opener(
    { ...options, columns, otherNames, needsNumbers: wantsNumbers, usesAll: !options.columns },
    pool,
  );
  let reading: ReadContext | undefined;
  let summary: StatsSummary | undefined;
  for await (const table of opener.each(inputs)) {
    reading ??= { ...shared, specs: groupSpecsOf(options.group, table) };
    const reader = new TableReader(table, reading);
    for await (const batch of new Records(table, pool).batches(reader.asSharedWork(pool))) reader.add(batch);
    if (summary) summary.merge(reader.finish(), { kind: 'file', place: table.place });
    else summary = reader.finish();
  }
  if (!summary || !opener.first) return undefined;
  if (!options.partial) checkAwaited(opener.first);
  for (const history of histories.values()) history.conclude();
  return { summary, first: opener.first };
}

/**
 * Summarises the inputs, or gives undefined if all are empty. Files are read again if a late cell changes how a column
 * is parsed.
 */
export function summarise(
  inputs: readonly Input[],
  options: InputOptions & ThreadOptions,
  request: Request,
): Promise<Summarised | undefined> {
  const isOnlyInput = inputs.length === 1 && !options.partial;
  const shared: Omit<ReadContext, 'specs'> = {
    options,
    request,
    isOnlyInput,
    knownOrders: new Map(),
    histories: new Map(),
  };
  return withPool(inputs, options, Infinity, async (pool) => {
    for (;;) {
      try {
        return await readAll(inputs, shared, pool);
      } catch (error) {
        if (!(error instanceof Restart) || !inputs.every(({ repeatable }) => repeatable)) throw error;
        for (const [key, old] of shared.histories)
          shared.histories.set(key, new ColumnHistory(old.key, old.isQuantity));
      }
    }
  });
}
