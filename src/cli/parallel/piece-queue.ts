import { isDeepStrictEqual } from 'node:util';
import type { ByteSupply } from '../io/source.js';
import type { Piece, PieceResult } from './piece.js';
import type { Task, WorkerPool } from './pool.js';

/** A piece has at least this many chunks, since each costs a merge; and at most this many, so that progress shows. */
const MIN_CHUNKS = 4;
const MAX_CHUNKS = 1024;

/** Equal shares end at about the same time, and the rest makes up for a thread that was slow. */
const ROUND_SHARE = 0.8;

/** The pieces that may be ahead of their turn, for each thread. */
export const PIECES_AHEAD = 2;

/** A command's work on records, in a form that threads can share. */
export interface SharedWork<Job, Result> {
  /** What any thread is to do, as far as the records so far tell. Nothing while only the main thread can go on. */
  job(): Job | undefined;
  /** The fewest bytes that are worth a merge, and the most of a piece. */
  minBytes?(): number;
  readonly maxBytes: number;
  submit(piece: Piece<Job>): Task<PieceResult<Result> | undefined>;
  /** Takes what was made of the records that come next. False if the main thread is to read them itself. */
  merge(result: Result): Promise<boolean> | boolean;
}

/** Cuts the input ahead of the main thread into pieces. They get shorter towards the end, so that all threads end together. */
export class PieceQueue<Job, Result> {
  private readonly pieces: { from: number; to: number; task: Task<PieceResult<Result> | undefined> }[] = [];
  /** What the pieces were told. */
  private orders: Omit<Piece<Job>, 'from' | 'to'> | undefined;
  private maxBytes: number;
  private round = { size: 0, end: 0 };

  constructor(
    private readonly pool: WorkerPool,
    private readonly supply: ByteSupply,
    private readonly work: SharedWork<Job, Result>,
  ) {
    const share = supply.reach / (PIECES_AHEAD * (1 + pool.maxWorkers) + 1);
    this.maxBytes = Math.min(work.maxBytes, MAX_CHUNKS * pool.chunkBytes, share);
  }

  /** Keeps the threads busy while the main one is at `position`. Pieces that were told anything else are dropped. */
  async fill(position: number, reading: Omit<Piece<Job>, 'from' | 'to' | 'job'>): Promise<void> {
    const { pool, pieces, supply } = this;
    const job = this.work.job();
    const orders = job && { ...reading, job };
    if (orders?.plan !== this.orders?.plan || !isDeepStrictEqual(job, this.orders?.job)) this.clear();
    this.orders = orders;
    while (orders && pieces.length < PIECES_AHEAD * pool.threads) {
      // The main thread keeps a first piece for itself, which needs no merge.
      const from = pieces.at(-1)?.to ?? position + this.sizeAt(position);
      const to = from + this.sizeAt(from);
      // The last chunk is the main thread's too.
      if (to - position > supply.reach || to >= supply.end || (await supply.fetch(to)) < to) return;
      pieces.push({ from, to, task: this.work.submit({ ...orders, from, to }) });
    }
  }

  /** What another thread has made of the piece at a position, if one has. */
  async take(position: number): Promise<PieceResult<Result> | undefined> {
    const { pool, pieces } = this;
    if (pieces[0]?.from !== position) return undefined;
    const { task } = pieces.shift() as (typeof pieces)[0];
    const piece = pool.takeBack(task) ? undefined : await pool.result(task);
    if (piece?.isFull) {
      this.maxBytes = 0.75 * (piece.chunkEnd - position);
      this.clear();
    }
    return piece;
  }

  clear(): void {
    for (const { task } of this.pieces.splice(0)) this.pool.cancel(task);
    this.round.end = 0;
  }

  /** In each round, a piece for each thread takes most of what is left. */
  private sizeAt(position: number): number {
    const { chunkBytes, threads } = this.pool;
    const left = this.supply.end - position;
    if (position >= this.round.end) {
      const least = Math.min(Math.max(MIN_CHUNKS * chunkBytes, this.work.minBytes?.() ?? 0), left / threads);
      const share = Math.min(Math.max((ROUND_SHARE * left) / threads, least), this.maxBytes);
      const size = Math.max(1, Math.floor(share / chunkBytes)) * chunkBytes;
      this.round = { size, end: position + threads * size };
    }
    return this.round.size;
  }
}
