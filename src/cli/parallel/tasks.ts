import { convertPart } from '../formats/formats.js';
import { mergePartition } from '../sort/partition.js';
import { sortPiece } from '../sort/piece.js';
import { summarisePiece } from '../stats/piece.js';

/** The tasks that any thread can run. Inputs are plain data, and results may lose their methods between threads. */
export const TASKS = { summarisePiece, sortPiece, mergePartition, convertPart };

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export function runTask(name: TaskName, input: unknown, isCancelled: () => boolean): unknown {
  return TASKS[name](input as never, isCancelled);
}
