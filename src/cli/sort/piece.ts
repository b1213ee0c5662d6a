import { type GroupsData, LabelledGroups } from '../group/groups.js';
import { type Piece, type PieceResult, readPiece } from '../parallel/piece.js';
import type { Batch } from '../scan/batch.js';
import { canReadKeys, type SortPlan } from './encoder.js';
import type { Selection } from './entries.js';
import { RunBuilder } from './run-builder.js';

export interface SortJob {
  readonly plan: SortPlan;
  readonly selection: Selection;
  readonly runBytes: number;
}

/** The sorted runs of a piece, and the groups that the numbers at the start of their keys refer to. */
export interface PieceRuns {
  readonly runs: readonly Uint8Array[];
  readonly groups: GroupsData | undefined;
}

export function sortPiece(piece: Piece<SortJob>, isCancelled: () => boolean): PieceResult<PieceRuns> | undefined {
  const { plan, selection, runBytes } = piece.job;
  const groups = plan.groups.length > 0 ? new LabelledGroups(plan.groups.length) : undefined;
  const builder = new RunBuilder(selection, 2 * runBytes, groups);
  const reader = {
    get isFull() {
      return builder.runs.length > 0;
    },
    add(batch: Batch) {
      const canRead = canReadKeys(batch, plan);
      if (canRead) builder.add(batch, plan);
      return canRead;
    },
    finish() {
      builder.flush();
      return { runs: builder.runs, groups };
    },
  };
  const result = readPiece(piece, reader, isCancelled);
  builder.close();
  return result;
}
