import { convertPart } from '../formats/formats.js';
import { mergePartition } from '../sort/partition.js';
import { sortPiece } from '../sort/piece.js';
import { summarisePiece } from '../stats/piece.js';

/** The work that any thread can do. Inputs are plain data, and of a result only the fields may be read. */
export const TASKS = { summarisePiece, sortPiece, mergePartition, convertPart };

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export function runTask(name: TaskName, input: unknown, isCancelled: () => boolean): unknown {
  return TASKS[name](input as never, isCancelled);
}
