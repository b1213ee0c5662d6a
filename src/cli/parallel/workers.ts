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
  private readonly members: WorkerHandle[] = [];
  private refused = false;
  private failure: CommandError | undefined;
  private wake = (): void => {};

  constructor(private readonly onAnswer: (answer: ResultMessage) => void) {}

  get count(): number {
    return this.members.length;
  }

  /** How many have yet to start listening. */
  get starting(): number {
    return this.members.filter(({ ready }) => !ready).length;
  }

  /** Starts one more, and says whether that was allowed. One that fails before it runs any code is dropped. */
  async start(offers: Iterable<TaskMessage>): Promise<boolean> {
    // Small inputs are spared the milliseconds that loading this takes.
    const threads = await import('node:worker_threads');
    // Its objects die young, so a small nursery is as quick as the default, and keeps it within `--memory`.
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    if (this.refused) return false;
    let thread: Worker;
    try {
      thread = new threads.Worker(workerPath(), { resourceLimits });
    } catch {
      return false;
    }
    const member: WorkerHandle = { thread, pings: 0, ready: false };
    thread.on('message', (message: ResultMessage | typeof PING) => {
      if (message !== PING) this.onAnswer(message);
      else member.pings--;
      member.ready = true;
      this.wake();
    });
    thread.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_INIT_FAILED') return this.fail(error.message);
      this.refused = true;
      this.members.splice(this.members.indexOf(member), 1);
      this.wake();
    });
    thread.on('exit', (status) => this.members.includes(member) && this.fail(`it ended with status ${status}`));
    this.members.push(member);
    this.ping(member);
    for (const offer of offers) thread.postMessage(offer);
    return true;
  }

  offer(offer: TaskMessage): void {
    for (const { thread } of this.members) thread.postMessage(offer);
  }

  /** Waits for messages until `done` says so, and throws if a worker has failed. */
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
    for (const member of this.members) this.ping(member);
    return this.until(() => this.members.every(({ pings }) => pings === 0));
  }

  async stop(): Promise<void> {
    await Promise.all(this.members.map(({ thread }) => thread.terminate()));
  }

  private ping(member: WorkerHandle): void {
    member.pings++;
    member.thread.postMessage(PING);
  }

  private fail(cause: string): void {
    this.failure ??= new CommandError(`a worker thread failed: ${cause}; --threads 1 does without them`);
    this.wake();
  }
}
