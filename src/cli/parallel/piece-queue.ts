import { isDeepStrictEqual } from 'node:util';
import type { ByteSupply } from '../io/source.js';
import type { Piece, PieceResult } from './piece.js';
import type { Task, WorkerPool } from './pool.js';

/** Bounds on the chunks in a piece: each piece costs a merge, but a very long one would stall the progress display. */
const MIN_CHUNKS = 4;
const MAX_CHUNKS = 1024;

/**
 * The fraction of the remaining input that one round splits equally among threads. The rest evens out a slow thread.
 */
const ROUND_SHARE = 0.8;

/** How many pieces per thread may be queued ahead of the main thread's position. */
export const PIECES_AHEAD = 2;

/** A command's work on records, in a form that threads can share. */
export interface SharedWork<Job, Result> {
  /** The job for any thread, given the records read so far. Undefined while only the main thread can continue. */
  job(): Job | undefined;
  /** The smallest piece that is worth the cost of a merge, and the largest piece allowed, in bytes. */
  minBytes?(): number;
  readonly maxBytes: number;
  submit(piece: Piece<Job>): Task<PieceResult<Result> | undefined>;
  /** Merges the result of the next piece in input order. False if the main thread must read those records itself. */
  merge(result: Result): Promise<boolean> | boolean;
}

/**
 * Splits the input ahead of the main thread into pieces. They get shorter towards the end, so that all threads finish
 * together.
 */
export class PieceQueue<Job, Result> {
  private readonly pieces: { from: number; to: number; task: Task<PieceResult<Result> | undefined> }[] = [];
  /** The settings with which the queued pieces were submitted. */
  private settings: Omit<Piece<Job>, 'from' | 'to'> | undefined;
  private maxBytes: number;
  private round = { size: 0, end: 0 };

  constructor(
    private readonly pool: WorkerPool,
    private readonly supply: ByteSupply,
    private readonly work: SharedWork<Job, Result>,
  ) {
    const share = supply.maxLookahead / (PIECES_AHEAD * (1 + pool.maxWorkers) + 1);
    this.maxBytes = Math.min(work.maxBytes, MAX_CHUNKS * pool.chunkBytes, share);
  }

  /** Tops up the queue while the main thread is at `position`. Queued pieces whose plan or job is stale are dropped. */
  async fill(position: number, reading: Omit<Piece<Job>, 'from' | 'to' | 'job'>): Promise<void> {
    const { pool, pieces, supply } = this;
    const job = this.work.job();
    const settings = job && { ...reading, job };
    if (settings?.plan !== this.settings?.plan || !isDeepStrictEqual(job, this.settings?.job)) this.clear();
    this.settings = settings;
    while (settings && pieces.length < PIECES_AHEAD * pool.threads) {
      // The main thread keeps a first piece for itself, which needs no merge.
      const from = pieces.at(-1)?.to ?? position + this.sizeAt(position);
      const to = from + this.sizeAt(from);
      // The last chunk is also left to the main thread.
      if (to - position > supply.maxLookahead || to >= supply.end || (await supply.fetch(to)) < to) return;
      pieces.push({ from, to, task: this.work.submit({ ...settings, from, to }) });
    }
  }

  /** The result of the piece that starts at `position`. Undefined if there is none, or no thread has started on it. */
  async take(position: number): Promise<PieceResult<Result> | undefined> {
    const { pool, pieces } = this;
    if (pieces[0]?.from !== position) return undefined;
    const { task } = pieces.shift() as (typeof pieces)[0];
    const piece = pool.tryWithdraw(task) ? undefined : await pool.result(task);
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

  /**
   * The size of the piece at `position`. A round is one equal piece per thread, covering most of the remaining input.
   */
  private sizeAt(position: number): number {
    const { chunkBytes, threads } = this.pool;
    const left = this.supply.end - position;
    if (position >= this.round.end) {
      const minSize = Math.min(Math.max(MIN_CHUNKS * chunkBytes, this.work.minBytes?.() ?? 0), left / threads);
      const share = Math.min(Math.max((ROUND_SHARE * left) / threads, minSize), this.maxBytes);
      const size = Math.max(1, Math.floor(share / chunkBytes)) * chunkBytes;
      this.round = { size, end: position + threads * size };
    }
    return this.round.size;
  }
}
