// A piece is a range of chunks that a thread reads ahead of the main thread. That thread only follows the existing
// plans: it infers nothing and reports nothing. At the first batch that the plans cannot read, it stops and leaves the
// rest to the main thread.

import { scannerFor } from '../formats/formats.js';
import type { ByteSource } from '../io/source.js';
import { CommandError } from '../messages.js';
import { type Batch, commentsOf, type Scanner } from '../scan/batch.js';
import { ChunkScanner } from '../scan/batches.js';
import { KeyedColumns } from '../scan/keyed-columns.js';
import type { ScanPlan } from '../scan/plan.js';
import { RowLog } from '../scan/row-log.js';

/** A piece's first record is found by scanning `LEAD_BYTES` before it, from up to `MAX_GUESSES` starting points. */
const LEAD_BYTES = 16 << 10;
const MAX_GUESSES = 32;

export interface Piece<Job> {
  readonly source: ByteSource;
  readonly plan: ScanPlan;
  /** The piece has the records that end after `from`, and not after `to`. */
  readonly from: number;
  readonly to: number;
  readonly chunkBytes: number;
  readonly keepsComments: boolean;
  /** What to do with the records. */
  readonly job: Job;
}

/** Does a job on the batches of a piece. */
export interface PieceReader<Result> {
  /** Returns false, with nothing changed, if the job's plan cannot read the whole batch. */
  add(batch: Batch): boolean;
  /** Whether the reader has reached its size limit, which ends the piece early. */
  readonly isFull?: boolean;
  finish(): Result;
}

/** The outcome of reading a piece. `start` was a guess, so it is valid only if the previous record ends there. */
export interface PieceResult<Result> {
  readonly start: number;
  /** The end of the last record read, the number of lines up to there, and the end of the chunk it was read from. */
  readonly stop: number;
  readonly lines: number;
  readonly chunkEnd: number;
  readonly isFull: boolean;
  /** Line numbers in the log are relative to the piece, and start at 1. */
  readonly log: RowLog;
  readonly comments: readonly Uint8Array[];
  readonly result: Result;
}

/**
 * Seeks to the likely start of a piece's first record, by scanning the bytes before it. It uses the first starting
 * point that gives no row with too few cells, or else the first that gives no error. False if there is neither.
 */
function findStart(chunks: ChunkScanner, scanner: Scanner, { from, chunkBytes }: Piece<unknown>): boolean {
  const lead = from - Math.min(LEAD_BYTES, chunkBytes);
  chunks.seek(lead);
  chunks.load(from);
  const bytes = Buffer.from(chunks.batch.bytes.subarray(0, from - lead));
  let fallback: number | undefined;
  for (let guess = 0, at = 0; guess < MAX_GUESSES; guess++) {
    at = scanner.nextStart(bytes, at);
    if (at < 0) break;
    chunks.seek(lead + at);
    chunks.load(from);
    try {
      const allRowsComplete = Array.from(chunks.batches(false), ({ notes }) => !notes.short).every(Boolean);
      fallback = allRowsComplete ? chunks.start : (fallback ?? chunks.start);
      if (allRowsComplete) break;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
    }
  }
  chunks.seek(fallback ?? from);
  return fallback !== undefined;
}

/** Returns undefined if no first record was found, or no batch could be read. */
export function readPiece<Result>(
  piece: Piece<unknown>,
  reader: PieceReader<Result>,
  isCancelled: () => boolean,
): PieceResult<Result> | undefined {
  const { source, plan, from, to, chunkBytes } = piece;
  const columns = new KeyedColumns(plan.keys);
  const { keys } = columns;
  const scanner = scannerFor(plan, 1, columns);
  const chunks = new ChunkScanner(plan, scanner, source);
  const [log, comments] = [new RowLog(), [] as Uint8Array[]];
  let done: Pick<PieceResult<Result>, 'start' | 'stop' | 'lines' | 'chunkEnd'> | undefined;
  try {
    if (!findStart(chunks, scanner, piece)) return undefined;
    const { start } = chunks;
    scanner.line = 1;
    reading: for (let chunkEnd = from + chunkBytes; chunkEnd <= to; chunkEnd += chunkBytes) {
      if (reader.isFull || isCancelled()) break;
      chunks.load(chunkEnd);
      for (const batch of chunks.batches(false)) {
        if (columns.keys !== keys || (batch.count > 0 && !reader.add(batch))) break reading;
        log.see(batch);
        if (piece.keepsComments && batch.notes.comments.length > 0) comments.push(new Uint8Array(commentsOf(batch)));
        done = { start, stop: chunks.start + batch.stop, lines: scanner.line - 1, chunkEnd };
      }
    }
  } catch (error) {
    // The main thread will hit the same error, and can report it in order and with the right line number.
    if (!(error instanceof CommandError)) throw error;
  } finally {
    chunks.close();
  }
  return done && { ...done, isFull: reader.isFull ?? false, log, comments, result: reader.finish() };
}
