import type { Worker } from 'node:worker_threads';
import { workerPath } from '../libraries.js';
import { CommandError } from '../messages.js';
import { PING, type ResultMessage, type TaskMessage } from './protocol.js';

interface WorkerHandle {
  readonly thread: Worker;
  /** The pings that it has yet to answer. */
  pings: number;
  ready: boolean;
}

/** The worker threads. If one of them ends, every later step of the command fails. */
export class Workers {
  private readonly handles: WorkerHandle[] = [];
  private refused = false;
  private failure: CommandError | undefined;
  private wake = (): void => {};

  constructor(private readonly onResult: (message: ResultMessage) => void) {}

  get count(): number {
    return this.handles.length;
  }

  /** How many have yet to start listening. */
  get starting(): number {
    return this.handles.filter(({ ready }) => !ready).length;
  }

  /** Starts one more worker, or returns false if the runtime refuses. One that fails to initialise is dropped later. */
  async start(offers: Iterable<TaskMessage>): Promise<boolean> {
    // Imported lazily, to save small inputs the milliseconds that loading it takes.
    const threads = await import('node:worker_threads');
    // A worker's objects die young, so a small nursery is as fast as the default, and keeps it within `--memory`.
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    if (this.refused) return false;
    let thread: Worker;
    try {
      thread = new threads.Worker(workerPath(), { resourceLimits });
    } catch {
      return false;
    }
    const handle: WorkerHandle = { thread, pings: 0, ready: false };
    thread.on('message', (message: ResultMessage | typeof PING) => {
      if (message !== PING) this.onResult(message);
      else handle.pings--;
      handle.ready = true;
      this.wake();
    });
    thread.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_INIT_FAILED') return this.fail(error.message);
      this.refused = true;
      this.handles.splice(this.handles.indexOf(handle), 1);
      this.wake();
    });
    thread.on('exit', (status) => this.handles.includes(handle) && this.fail(`it ended with status ${status}`));
    this.handles.push(handle);
    this.ping(handle);
    for (const offer of offers) thread.postMessage(offer);
    return true;
  }

  offer(offer: TaskMessage): void {
    for (const { thread } of this.handles) thread.postMessage(offer);
  }

  /** Waits for messages until `done` returns true, and throws if a worker has failed. */
  async until(done: () => boolean): Promise<void> {
    while (!this.failure && !done()) {
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
    if (this.failure) throw this.failure;
  }

  /** Makes sure that all are still alive. */
  checkAll(): Promise<void> {
    for (const handle of this.handles) this.ping(handle);
    return this.until(() => this.handles.every(({ pings }) => pings === 0));
  }

  async stop(): Promise<void> {
    await Promise.all(this.handles.map(({ thread }) => thread.terminate()));
  }

  private ping(handle: WorkerHandle): void {
    handle.pings++;
    handle.thread.postMessage(PING);
  }

  private fail(cause: string): void {
    this.failure ??= new CommandError(`a worker thread failed: ${cause}; --threads 1 runs without workers`);
    this.wake();
  }
}
