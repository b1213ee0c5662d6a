import type { CellType } from '../cells/cell-type.js';
import type { CellPlan, Cells } from '../cells/cells.js';
import { isErrorValue, isMissingPlaceholder, isPresent } from '../cells/missing.js';
import { cellsOf, parseCells, storeCell } from '../cells/parse.js';
import { INVALID, UNREAD } from '../cells/scales.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import type { Evidence } from './evidence.js';

/** The suffix of a warning about text in a column of values. */
export const NA_HELP = '; if it stands for a missing value, give it to --na';

/** Thrown when a cell overturns what was detected, so that the cells before it have to be read again. */
export class Restart extends CommandError {}

/**
 * Repeats `attempt` until it throws no `Restart`. A column changes its reading only a few times, so this terminates.
 */
export async function retryOnRestart<T>(attempt: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
    }
  }
}

/**
 * Reads the values of one column. Cells that the current plan can parse may already have been read on any thread. This
 * reads the others in file order, and puts what it learns from them into a new plan.
 */
export class ColumnReader {
  plan: CellPlan;
  /** Whether a value has been read, or is known to be among the first cells. */
  hasValues: boolean;
  private errorValue: { text: string; place: Place } | undefined;

  constructor(
    protected readonly evidence: Evidence,
    protected readonly type: CellType,
  ) {
    const { column, options, mark, first } = evidence;
    this.plan = { column, type: type.name, na: options.na ?? [], mark };
    this.hasValues = first.some(isPresent);
  }

  /** The column's values in a batch. `reject` is called for each cell that is `INVALID`. */
  read(batch: Batch, reject: (text: string, place: Place) => void): Cells {
    const cells = cellsOf(batch, this.plan);
    const { scales } = cells;
    for (let row = cells.complete ? -1 : scales.indexOf(UNREAD); row >= 0; row = scales.indexOf(UNREAD, row + 1)) {
      const { plan } = this;
      const text = batch.text(row, plan.column);
      const place = batch.place(row);
      if (isMissingPlaceholder(text)) this.learnMissingMark(text, place);
      else if (isPresent(text) && !plan.na.includes(text)) this.learn(text, place);
      if (this.readCell(text, cells, row)) {
        if (this.plan !== plan) parseCells(batch, this.plan, cells, row + 1);
        continue;
      }
      scales[row] = INVALID;
      this.hasValues ||= cells.present(row) > 0;
      reject(text, place);
    }
    this.hasValues ||= cells.present() > 0;
    batch.parsed.set(this.plan, cells);
    return cells;
  }

  /** Why a cell was `INVALID`. */
  rejectionMessage(text: string): string {
    return `${this.describe(text)} is not ${this.type.noun}`;
  }

  /** Throws if the column is still ambiguous. It is called once all its cells have been seen. */
  checkUnambiguous(): void {}

  /** Reports what is doubtful about a column that has turned out to be of this type. */
  warnIfDoubtful(report = warn): void {
    const { errorValue } = this;
    if (errorValue)
      report(`${this.describe(errorValue.text)} is a spreadsheet's error, and counts as missing`, errorValue.place);
  }

  protected describe(text: string): string {
    return `${quote(text)} in column ${quote(this.evidence.name)}`;
  }

  /** Updates the plan with what a cell reveals about the column. */
  protected learn(_text: string, _place: Place): void {}

  /** Stores a cell's value, after `learn` has seen it. False if it is not of this type. */
  protected readCell(text: string, cells: Cells, row: number): boolean {
    return storeCell(text, this.type, this.plan, cells, row);
  }

  private learnMissingMark(text: string, place: Place): void {
    const { plan } = this;
    if (plan.na.includes(text) || (isErrorValue(text) ? plan.hasErrors : plan.hasMarks)) return;
    if (isErrorValue(text)) this.errorValue = { text, place };
    this.plan = { ...plan, hasMarks: true, hasErrors: this.errorValue !== undefined };
  }
}
