import type { Chunks, Input } from '../io/input.js';
import { MAX_THREADS } from '../limits.js';
import { availableCores, spareAddressSpace, spareDescriptors } from '../machine.js';
import { LF } from '../scan/plan.js';
import { ChunkReader, type Orders, type Outcome } from './chunk-reader.js';
import { Cutter } from './cutter.js';
import type { Answer } from './protocol.js';
import { claim, type Slot, Slots, shareMemory, TAKEN } from './slots.js';
import { Workers } from './workers.js';

/** A chunk and what is found in it stay in the second-level cache. */
const MOST_CHUNK = 256 << 10;
const LEAST_CHUNK = 16 << 10;

/** The chunks that wait for each worker, so that it never waits for the main thread. */
const CHUNKS_AHEAD = 6;

/** The chunks of input for each worker: about what one thread reads while another starts, or fewer if it was asked for. */
const CHUNKS_PER_WORKER = 64;
const CHUNKS_PER_GIVEN_WORKER = 8;

/** By default, one more worker starts once the main thread has had to read this many chunks beside the others. */
const SHORT_HANDED = 16;

/** The main thread takes every chunk in the end, and cannot keep more than this many busy. */
const MOST_DEFAULT_THREADS = 16;

/** What a worker's heap and chunks take. Workers get at most a quarter of `--memory`. */
const WORKER_BYTES = 24 << 20;

/** The address space and the files that must be free to start a worker. Node aborts if it cannot reserve the first. */
const WORKER_ADDRESS_SPACE = 3 << 29;
const WORKER_DESCRIPTORS = 12;

/** A chunk in its slot. */
export interface Chunk {
  readonly slot: Slot;
  readonly end: number;
  /** The orders under which it was offered, and the ticket while it is on offer or in a worker's hands. */
  readonly orders: Orders | undefined;
  ticket: number;
  outcome: Outcome | undefined;
}

export interface ThreadOptions {
  readonly threads?: number;
}

/**
 * The threads of one command. Any of them may read a chunk ahead of its turn; the main thread then takes the chunks in
 * file order. They are the same chunks however many threads there are, and so is all that follows from them.
 */
export class Crew {
  readonly chunkBytes: number;
  /** The part of the memory that workers may take. */
  readonly memory: number;
  private mostWorkers: number;
  private readonly given: boolean;
  private readonly workers = new Workers((answer) => this.receive(answer));
  private made: Slots | undefined;
  /** The chunks in the inputs whose size is known. */
  private expected = 0;
  private readonly queue: Chunk[] = [];
  private reader: ChunkReader | undefined;
  private tickets = 0;
  private seen = 0;
  private readByMain = 0;

  constructor({ threads }: ThreadOptions, memory = Infinity) {
    // Tests cut small files into many chunks.
    const forced = Math.min(Math.floor(Number(process.env.ORDSTAT_CHUNK_BYTES)), MOST_CHUNK);
    this.chunkBytes = forced > 0 ? forced : Math.max(LEAST_CHUNK, Math.min(MOST_CHUNK, Math.floor(memory / 32)));
    this.given = threads !== undefined;
    const wanted = Math.min(threads ?? Math.min(availableCores(), MOST_DEFAULT_THREADS), MAX_THREADS) - 1;
    this.mostWorkers = Math.min(wanted, Math.floor(memory / 4 / WORKER_BYTES));
    this.memory = this.mostWorkers * WORKER_BYTES;
  }

  /** Starts a worker at once if the inputs are large, so that it is ready by the time their layout is known. */
  expect(inputs: readonly Input[]): Promise<void> {
    this.expected = inputs.reduce((total, { size }) => total + size, 0) / this.chunkBytes;
    return this.hire(0);
  }

  /** The chunks of an input, each valid until the next. Workers follow the latest `orders`. */
  async *chunks(source: Chunks, orders: () => Orders | undefined): AsyncGenerator<Chunk, void, undefined> {
    const { queue, workers } = this;
    const cutter = new Cutter(source);
    let failure: [unknown] | undefined;
    try {
      for (;;) {
        try {
          while (!failure && !cutter.done && queue.length <= CHUNKS_AHEAD * workers.ready)
            await this.add(cutter, orders);
        } catch (error) {
          // An error in the chunks before it comes first.
          failure = [error];
        }
        if (queue.length === 0) break;
        await this.settle(queue[0]);
        yield queue[0];
        queue.shift();
      }
      if (failure) throw failure[0];
    } finally {
      for (const chunk of queue) this.takeBack(chunk);
      await workers.until(() => queue.every(({ ticket }) => ticket === 0));
      queue.length = 0;
      await source.return();
    }
  }

  /** Fails if a worker has. Call it before anything is written. */
  check(): Promise<void> {
    return this.workers.checkAll();
  }

  stop(): Promise<void> {
    return this.workers.stop();
  }

  private async add(cutter: Cutter, latest: () => Orders | undefined): Promise<void> {
    const { queue, workers } = this;
    await this.hire(++this.seen);
    let index = 0;
    while (queue.some((chunk) => chunk.slot.index === index)) index++;
    const slot = this.slots.at(index);
    const end = await cutter.fill(slot.bytes);
    const orders = workers.ready > 0 && slot.bytes[end - 1] === LF ? latest() : undefined;
    const ticket = orders ? ++this.tickets : 0;
    queue.push({ slot, end, orders, ticket, outcome: undefined });
    Atomics.store(slot.claim, 0, ticket);
    if (orders) workers.offer(index, ticket, end, orders);
  }

  private get slots(): Slots {
    this.made ??= new Slots(shareMemory(this.chunkBytes, 1 + CHUNKS_AHEAD * this.mostWorkers));
    return this.made;
  }

  private async hire(seen: number): Promise<void> {
    const { workers, given } = this;
    const { count } = workers;
    const worth = Math.max(seen, this.expected) / (given ? CHUNKS_PER_GIVEN_WORKER : CHUNKS_PER_WORKER);
    if (workers.ready < count) this.readByMain = 0;
    if (count + 1 > Math.min(worth, this.mostWorkers) || (!given && count > 0 && this.readByMain < SHORT_HANDED))
      return;
    // Where the runtime allows no more threads, the work is done by those that there are.
    const fits =
      spareAddressSpace() > WORKER_ADDRESS_SPACE * (1 + count - workers.ready) &&
      spareDescriptors(WORKER_DESCRIPTORS) === WORKER_DESCRIPTORS;
    if (!fits || !(await workers.start(this.slots.shared))) this.mostWorkers = count;
  }

  /** Whether a chunk was still on offer. It no longer is. */
  private takeBack(chunk: Chunk): boolean {
    if (chunk.ticket === 0 || !claim(chunk.slot, chunk.ticket)) return false;
    chunk.ticket = 0;
    this.readByMain++;
    return true;
  }

  /** Waits for the worker that has a chunk, if one has, and meanwhile reads the last of those behind it. */
  private async settle(chunk: Chunk): Promise<void> {
    this.takeBack(chunk);
    while (chunk.ticket !== 0 && Atomics.load(chunk.slot.claim, 0) === TAKEN) {
      const other = this.queue.findLast((each) => this.takeBack(each));
      if (!other?.orders) break;
      if (this.reader?.orders !== other.orders) this.reader = new ChunkReader(other.orders);
      other.outcome = this.reader.read(other.slot, other.end);
    }
    await this.workers.until(() => chunk.ticket === 0);
  }

  private receive({ slot, outcome }: Answer): void {
    const chunk = this.queue.find((each) => each.slot.index === slot);
    if (chunk) Object.assign(chunk, { ticket: 0, outcome });
  }
}

/** Lends a crew to `work`, and ends its threads afterwards. */
export async function withCrew<T>(
  inputs: readonly Input[],
  options: ThreadOptions,
  memory: number,
  work: (crew: Crew) => Promise<T>,
): Promise<T> {
  const crew = new Crew(options, memory);
  try {
    await crew.expect(inputs);
    return await work(crew);
  } finally {
    await crew.stop();
  }
}
