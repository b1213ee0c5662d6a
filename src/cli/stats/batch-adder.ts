import type { CellPlan } from '../cells/cells.js';
import { cellsOf } from '../cells/parse.js';
import { GroupFinder, type GroupPlan } from '../group/group-finder.js';
import type { Batch } from '../scan/batch.js';
import { DecimalBatch } from './decimal-batch.js';
import type { States } from './states.js';

/** What is done with one summarised column. */
export interface ColumnPlan {
  readonly column: number;
  readonly countsTexts: boolean;
  /** How to parse it as numbers, if at all; and whether to add those, which starts once it is known to be numeric. */
  readonly numbers: CellPlan | undefined;
  readonly addsNumbers: boolean;
}

/** How the records of a table go into its states, as far as that is known. It is plain data. */
export interface StatsPlan {
  readonly groups: readonly GroupPlan[];
  readonly weights: CellPlan | undefined;
  readonly against: CellPlan | undefined;
  readonly columns: readonly ColumnPlan[];
}

/** Adds batches to states, on any thread. */
export class BatchAdder {
  private readonly finder: GroupFinder;
  private readonly weights = new DecimalBatch();
  private readonly against = new DecimalBatch();

  constructor(private readonly states: States) {
    this.finder = new GroupFinder(states.groups);
  }

  /** Adds a batch. The plan must be able to read all its cells. */
  add(batch: Batch, plan: StatsPlan): void {
    const { states } = this;
    const groups = this.finder.find(batch, plan.groups);
    const weights = plan.weights && this.weights.use(cellsOf(batch, plan.weights));
    const operands = {
      weights,
      kernel: batch.kernel,
      against: plan.against && this.against.use(cellsOf(batch, plan.against)),
    };
    states.addRecords(groups, batch.count, weights);
    for (const [i, { column, countsTexts, numbers, addsNumbers }] of plan.columns.entries()) {
      if (countsTexts) states.textsOf(i).add(batch, column, groups, weights);
      if (numbers && addsNumbers) states.numbersOf(i).add(groups, cellsOf(batch, numbers), operands);
    }
  }
}
