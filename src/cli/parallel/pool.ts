import { CHUNK_BYTES, type Input } from '../io/input.js';
import { MAX_THREADS } from '../limits.js';
import { availableCores, spareAddressSpace, spareDescriptors } from '../machine.js';
import { CANCELLED, claim, type ResultMessage, type TaskMessage } from './protocol.js';
import { runTask, type TaskInput, type TaskName, type TaskResult } from './tasks.js';
import { Workers } from './workers.js';

const MIN_CHUNK = 16 << 10;

/**
 * One worker is started per this many chunks of input, about what one thread reads while another starts up. The lower
 * number applies when `--threads` is given.
 */
const CHUNKS_PER_WORKER = 64;
const CHUNKS_PER_REQUESTED_WORKER = 8;

const MAX_DEFAULT_THREADS = 16;

/** A worker's memory: bytes for its heap and kernels, plus this many chunks for the records it and its tasks hold. */
const WORKER_BYTES = 14 << 20;
const WORKER_CHUNKS = 96;

/** The address space and file descriptors needed to start a worker. Node aborts if it cannot reserve the former. */
const WORKER_ADDRESS_SPACE = 3 << 29;
const WORKER_DESCRIPTORS = 12;

export interface ThreadOptions {
  readonly threads?: number;
}

/** A submitted task. Its result is wrapped in an array, so that an undefined result differs from none yet. */
export interface Task<Result> {
  readonly offer: TaskMessage;
  result?: [Result];
}

/** Yields to the event loop, so that messages, signals and finished writes are handled. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((done) => setImmediate(done));
}

/** The threads of one command. A task goes to whichever is free first, and the main thread is one of them. */
export class WorkerPool {
  /** Input is scanned in chunks of this size, however many threads there are. */
  readonly chunkBytes: number;
  /** The part of the memory that workers may take, which is at most half. */
  readonly memory: number;
  maxWorkers: number;
  private readonly threadsRequested: boolean;
  private readonly workers = new Workers((answer) => this.receive(answer));
  /** The tasks without a result, the oldest first. */
  private readonly tasks = new Map<number, Task<unknown>>();
  private submitted = 0;
  private expectedBytes = 0;

  constructor({ threads }: ThreadOptions, memory = Infinity) {
    // Tests cut small files into many chunks.
    const forced = Math.min(Math.floor(Number(process.env.ORDSTAT_CHUNK_BYTES)), CHUNK_BYTES);
    this.chunkBytes = forced > 0 ? forced : Math.max(MIN_CHUNK, Math.min(CHUNK_BYTES, Math.floor(memory / 512)));
    this.threadsRequested = threads !== undefined;
    const wanted = Math.min(threads ?? Math.min(availableCores(), MAX_DEFAULT_THREADS), MAX_THREADS) - 1;
    const workerBytes = WORKER_BYTES + WORKER_CHUNKS * this.chunkBytes;
    this.maxWorkers = Math.min(wanted, Math.floor(memory / 2 / workerBytes));
    this.memory = this.maxWorkers * workerBytes;
  }

  /** The number of threads, including the main one and workers that are still starting. */
  get threads(): number {
    return 1 + this.workers.count;
  }

  /** Starts as many workers as are worthwhile for this many bytes of input. */
  async expect(bytes: number): Promise<void> {
    const { workers } = this;
    this.expectedBytes = Math.max(this.expectedBytes, bytes);
    const usefulWorkers =
      this.expectedBytes / this.chunkBytes / (this.threadsRequested ? CHUNKS_PER_REQUESTED_WORKER : CHUNKS_PER_WORKER);
    while (workers.count + 1 <= Math.min(usefulWorkers, this.maxWorkers)) {
      // If the runtime allows no more threads, the existing ones do the work.
      const fits =
        spareAddressSpace() > WORKER_ADDRESS_SPACE * (1 + workers.starting) &&
        spareDescriptors(WORKER_DESCRIPTORS * (1 + workers.starting)) === WORKER_DESCRIPTORS * (1 + workers.starting);
      const offers = Array.from(this.tasks.values(), ({ offer }) => offer);
      if (!fits || !(await workers.start(offers))) this.maxWorkers = workers.count;
    }
  }

  submit<Name extends TaskName>(name: Name, input: TaskInput<Name>): Task<TaskResult<Name>> {
    const offer = { id: this.submitted++, name, input, state: new Int32Array(new SharedArrayBuffer(4)) };
    const task = { offer };
    this.tasks.set(offer.id, task);
    this.workers.offer(offer);
    return task;
  }

  /** Withdraws a task so that no worker will run it. False if a thread has already started on it. */
  tryWithdraw({ offer }: Task<unknown>): boolean {
    return claim(offer) && this.tasks.delete(offer.id);
  }

  cancel({ offer }: Task<unknown>): void {
    Atomics.store(offer.state, 0, CANCELLED);
    this.tasks.delete(offer.id);
  }

  /** Waits for a task, and meanwhile runs those that no worker has started on. */
  async result<Result>(task: Task<Result>): Promise<Result> {
    for (const other of this.tasks.values()) {
      await yieldToEventLoop();
      if (task.result) break;
      if (this.tryWithdraw(other)) other.result = [await runTask(other.offer.name, other.offer.input, () => false)];
    }
    await this.workers.until(() => task.result !== undefined);
    return (task.result as [Result])[0];
  }

  /** Throws if a worker has failed. Call it before anything is written. */
  check(): Promise<void> {
    return this.workers.checkAll();
  }

  stop(): Promise<void> {
    return this.workers.stop();
  }

  private receive({ id, result }: ResultMessage): void {
    const task = this.tasks.get(id);
    if (task) task.result = [result];
    this.tasks.delete(id);
  }
}

/** Runs `work` with a pool, then stops its threads. For large files, workers start while the layout is detected. */
export async function withPool<T>(
  inputs: readonly Input[],
  options: ThreadOptions,
  memory: number,
  work: (pool: WorkerPool) => Promise<T>,
): Promise<T> {
  const pool = new WorkerPool(options, memory);
  try {
    await pool.expect(inputs.reduce((total, { size }) => total + size, 0));
    return await work(pool);
  } finally {
    await pool.stop();
  }
}
