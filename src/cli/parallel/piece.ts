// A piece is some chunks of an input that a thread reads ahead of their turn. It follows plans, and learns and reports
// nothing: at the first batch that those do not settle it stops, and leaves the rest to the main thread.

import { scannerFor } from '../formats/formats.js';
import type { ByteSource } from '../io/source.js';
import { CommandError } from '../messages.js';
import { type Batch, commentsOf, type Scanner } from '../scan/batch.js';
import { ChunkScanner } from '../scan/batches.js';
import { KeyedColumns } from '../scan/keyed-columns.js';
import type { ScanPlan } from '../scan/plan.js';
import { RowLog } from '../scan/row-log.js';

/** A piece's first record is found by scanning this many bytes before it, from up to this many places. */
const LEAD_BYTES = 16 << 10;
const MAX_GUESSES = 32;

export interface Piece<Job> {
  readonly source: ByteSource;
  readonly plan: ScanPlan;
  /** It has the records that end after `from`, and not after `to`. */
  readonly from: number;
  readonly to: number;
  readonly chunkBytes: number;
  readonly keepsComments: boolean;
  /** What is to be done with them. */
  readonly job: Job;
}

/** Does a job on the batches of a piece. */
export interface PieceReader<Result> {
  /** False, with nothing changed, if the job does not settle the batch. */
  add(batch: Batch): boolean;
  /** Whether it holds as much as it may. */
  readonly isFull?: boolean;
  finish(): Result;
}

/** What was found in a piece. It counts only if the records before it end at `start`, since that was a guess. */
export interface PieceResult<Result> {
  readonly start: number;
  /** Where the last record ends that was read, the lines up to there, and the end of the chunk at hand. */
  readonly stop: number;
  readonly lines: number;
  readonly chunkEnd: number;
  readonly isFull: boolean;
  /** Its lines count from 1. */
  readonly log: RowLog;
  readonly comments: readonly Uint8Array[];
  readonly result: Result;
}

/** Scans the bytes before a piece, from the first place that gives nothing but full rows, or else no error. */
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
      const isFull = Array.from(chunks.batches(false), ({ notes }) => !notes.short).every(Boolean);
      fallback = isFull ? chunks.start : (fallback ?? chunks.start);
      if (isFull) break;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
    }
  }
  chunks.seek(fallback ?? from);
  return fallback !== undefined;
}

/** Nothing if no start was found. */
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
    // The main thread comes to the same error, and knows its line and what comes before it.
    if (!(error instanceof CommandError)) throw error;
  } finally {
    chunks.close();
  }
  return done && { ...done, isFull: reader.isFull ?? false, log, comments, result: reader.finish() };
}
