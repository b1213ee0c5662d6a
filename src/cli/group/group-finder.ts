import type { CellPlan } from '../cells/cells.js';
import { canReadAll, cellsOf } from '../cells/parse.js';
import type { Batch } from '../scan/batch.js';
import type { LabelledGroups } from './groups.js';
import { type Period, PeriodLabels } from './periods.js';

/** How one grouping column is read: as labels, or as dates that lie in periods. */
export type GroupPlan = { readonly column: number } | { readonly dates: CellPlan; readonly period: Period };

export function canReadGroups(batch: Batch, plans: readonly GroupPlan[]): boolean {
  return plans.every((plan) => 'column' in plan || canReadAll(batch, plan.dates));
}

/** Finds the group of each record, on any thread. */
export class GroupFinder {
  private readonly periods: PeriodLabels[] = [];

  constructor(private readonly groups: LabelledGroups) {}

  /** The next call overwrites the result. */
  find(batch: Batch, plans: readonly GroupPlan[]): Int32Array {
    const { groups, periods } = this;
    const read = (level: number, into: Int32Array): void => {
      const plan = plans[level];
      if ('column' in plan) groups.labels[level].read(batch, plan.column, into);
      else {
        periods[level] ??= new PeriodLabels(plan.period, groups.labels[level]);
        periods[level].read(cellsOf(batch, plan.dates), into);
      }
    };
    return groups.assign(batch.count, read, (row) => batch.place(row));
  }
}
