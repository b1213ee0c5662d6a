import type { TaskName } from './tasks.js';

/** A task is offered to every worker, and the first thread to claim it runs it. */
export interface TaskMessage {
  readonly id: number;
  readonly name: TaskName;
  readonly input: unknown;
  /** One shared word, which holds one of the three states below. */
  readonly state: Int32Array;
}

export const OPEN = 0;
export const CLAIMED = 1;
export const CANCELLED = 2;

export interface ResultMessage {
  readonly id: number;
  readonly result: unknown;
}

/** Sent to a worker, which sends it back to show that it is alive. */
export const PING = 'ping';

/** Whether this thread is the one that gets to run a task. */
export function claim({ state }: TaskMessage): boolean {
  return Atomics.compareExchange(state, 0, OPEN, CLAIMED) === OPEN;
}
