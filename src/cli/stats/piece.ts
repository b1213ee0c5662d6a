import { canReadAll, cellsOf } from '../cells/parse.js';
import { canReadGroups } from '../group/group-finder.js';
import { type Piece, type PieceReader, type PieceResult, readPiece } from '../parallel/piece.js';
import type { Batch } from '../scan/batch.js';
import { BatchAdder, type StatsPlan } from './batch-adder.js';
import { DecimalBatch, firstInvalidWeight } from './decimal-batch.js';
import { requestOf, type SummaryOptions } from './request.js';
import { States } from './states.js';

export interface StatsJob {
  readonly plan: StatsPlan;
  readonly options: SummaryOptions;
  readonly histogram: boolean;
  readonly countsRecords: boolean;
  /** Whether all weights so far are whole. */
  readonly wholeWeights: boolean;
  /** A piece ends once its groups times its numeric columns, plus its distinct texts, exceed this. */
  readonly maxEntries: number;
}

export interface PieceStates {
  readonly states: States;
  /** How many numbers each column had. */
  readonly numbers: readonly number[];
}

/** Summarises the records of a piece in states of their own. */
class PieceSummary implements PieceReader<PieceStates> {
  private readonly states: States;
  private readonly numbers: number[];
  private readonly adder: BatchAdder;
  private readonly weights = new DecimalBatch();

  constructor(private readonly job: StatsJob) {
    this.states = new States(requestOf(job.options, job.histogram), job.plan.groups.length, job.countsRecords);
    this.numbers = job.plan.columns.map(() => 0);
    this.adder = new BatchAdder(this.states);
  }

  get isFull(): boolean {
    const { groups, columns } = this.states;
    const sizeOf = (total: number, column: States['columns'][0]) =>
      total + (column.texts?.counts.entries.count ?? 0) + (column.numbers ? groups.count : 0);
    return Math.max(columns.reduce(sizeOf, 0), groups.count) > this.job.maxEntries;
  }

  add(batch: Batch): boolean {
    const { plan, wholeWeights } = this.job;
    const { groups, weights, against, columns } = plan;
    const canRead =
      canReadGroups(batch, groups) &&
      [weights, against].every((each) => !each || canReadAll(batch, each)) &&
      columns.every(({ numbers, addsNumbers }) => !numbers || canReadAll(batch, numbers, addsNumbers));
    if (!canRead || (weights && firstInvalidWeight(this.weights.use(cellsOf(batch, weights)), 0, wholeWeights) >= 0))
      return false;
    for (const [i, { numbers }] of columns.entries()) if (numbers) this.numbers[i] += cellsOf(batch, numbers).present();
    this.adder.add(batch, plan);
    return true;
  }

  finish(): PieceStates {
    return { states: this.states.reserveAllGroups(), numbers: this.numbers };
  }
}

export function summarisePiece(
  piece: Piece<StatsJob>,
  isCancelled: () => boolean,
): PieceResult<PieceStates> | undefined {
  return readPiece(piece, new PieceSummary(piece.job), isCancelled);
}
