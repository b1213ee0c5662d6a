import type { FileSample } from '../detect/sample.js';
import { Batch, type Scanner } from '../scan/batch.js';
import { BatchBuffers } from '../scan/buffers.js';
import type { ScanPlan } from '../scan/plan.js';

/** A column's type is guessed from this many rows, or from fewer where they make more than `MAX_GUESS_CELLS`. */
export const GUESS_ROWS = 1000;
const MAX_GUESS_CELLS = 200_000;

/** The records from which types are guessed. A column's texts are made only when they are asked for. */
export class FirstRows {
  readonly count: number;
  /** Whether they are all the records of the sample. A wide table is then not scanned again for each column. */
  readonly isAll: boolean;
  private readonly batch: Batch;

  constructor(
    { bytes, whole }: FileSample,
    start: number,
    plan: ScanPlan,
    scanner: Scanner,
    private readonly na: readonly string[] = [],
  ) {
    const limit = Math.min(GUESS_ROWS, Math.ceil(MAX_GUESS_CELLS / plan.width));
    this.batch = new Batch(plan, new BatchBuffers(limit, limit * Math.max(1, plan.width)), bytes);
    scanner.scan(this.batch, start, bytes.length - 1, whole);
    this.count = this.batch.count;
    this.isAll = this.count < limit && this.batch.notes.repeatedHeader === undefined;
  }

  /** A column's cells. Those that match `--na` are returned as empty. */
  cells(column: number): string[] {
    const { batch, na, count } = this;
    const cells = Array.from({ length: count }, (_, row) => (column < batch.width ? batch.text(row, column) : ''));
    return na.length > 0 ? cells.map((cell) => (na.includes(cell) ? '' : cell)) : cells;
  }
}
