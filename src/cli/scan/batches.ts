import type { Chunks } from '../io/input.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { Batch, type Scanner } from './batch.js';
import { CR, LF, type Plan } from './plan.js';
import { copyBytes, paddedBuffer } from './room.js';

export type Batches = AsyncGenerator<Batch, void, undefined>;

/** The line end that has to follow a last byte to complete its line. */
export function missingLineEnd(last: number | undefined, newline: string): string {
  if (last === undefined || last === LF) return '';
  return last !== CR ? newline : newline === '\r' ? '' : '\n';
}

export function recordTooLong(file: string, line: number): CommandError {
  const cause = `the record is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB; is a quote left unclosed?`;
  return new CommandError(cause, { file, line });
}

/** The batches of a buffer from `start` on. It returns where the last whole record ends. */
export function* scanRange(
  scanner: Scanner,
  batch: Batch,
  start: number,
  end: number,
  final: boolean,
): Generator<Batch, number> {
  for (let from = start; ; ) {
    from = scanner.scan(batch, from, end, final);
    if (batch.count === 0 && batch.notes.comments.length === 0) return from;
    if (batch.count > 0 && batch.ends[0] - batch.starts[0] > MAX_RECORD_BYTES)
      throw recordTooLong(batch.file, batch.lines[0]);
    yield batch;
    if (from === end && !final) return from;
  }
}

/** Scans bytes that come in pieces, and holds those of the record that is not yet whole. */
export class PieceScanner {
  length = 0;
  private readonly batch: Batch;
  /** An unfinished record is scanned again from its start, so its bytes must double for the time to stay linear. */
  private awaited = 0;

  constructor(
    private readonly plan: Plan,
    private readonly scanner: Scanner,
  ) {
    this.batch = new Batch(plan);
  }

  append(piece: Buffer): void {
    const { batch, length } = this;
    // One more byte holds the line feed that stops the scanners' loops.
    if (length + piece.length + 1 > batch.bytes.length) {
      const larger = paddedBuffer(2 * (length + piece.length + 1));
      batch.bytes.copy(larger, 0, 0, length);
      batch.use(larger);
    }
    this.length += copyBytes(piece, 0, piece.length, batch.bytes, length);
  }

  /** The records that are whole by now. If they are the `final` ones, a last line that has no line end gets one. */
  *batches(final: boolean): Generator<Batch, void> {
    const { batch, scanner, plan } = this;
    if (final) this.append(Buffer.from(missingLineEnd(batch.bytes[this.length - 1], plan.dialect.newline)));
    else if (this.length <= this.awaited) return;
    batch.bytes[this.length] = LF;
    const from = yield* scanRange(scanner, batch, 0, this.length, final);
    batch.bytes.copyWithin(0, from, this.length);
    this.length -= from;
    this.awaited = Math.min(2 * this.length, MAX_RECORD_BYTES);
    if (this.length > MAX_RECORD_BYTES) throw recordTooLong(plan.file, scanner.line);
  }
}

/** Scans `chunks` on this thread, through one reused buffer. */
export async function* scanBatches(chunks: Chunks, plan: Plan, scanner: Scanner): Batches {
  const pieces = new PieceScanner(plan, scanner);
  for await (const chunk of chunks) {
    pieces.append(chunk);
    yield* pieces.batches(false);
  }
  yield* pieces.batches(true);
}
