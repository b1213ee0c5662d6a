import type { Chunks } from '../io/input.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { type Batch, CR, LF, type Scanner } from './batch.js';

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

/** Scans `chunks` through one reused buffer. A last line that has no line end gets `newline`. */
export async function* scanBatches(chunks: Chunks, scanner: Scanner, newline: string): Batches {
  const { batch } = scanner;
  let bytes = Buffer.alloc(0);
  let end = 0;

  function append(piece: Buffer): void {
    // One more byte holds the line feed that stops the scanners' loops.
    if (end + piece.length + 1 > bytes.length) {
      const larger = Buffer.allocUnsafeSlow(2 * (end + piece.length + 1));
      bytes.copy(larger, 0, 0, end);
      bytes = larger;
    }
    end += piece.copy(bytes, end);
  }

  try {
    for (let final = false; !final; ) {
      // An unfinished record is scanned again from its start, so the bytes must double for the time to stay linear.
      const wanted = Math.min(2 * end, MAX_RECORD_BYTES);
      while (!final && end <= wanted) {
        const next = await chunks.next();
        final = next.done === true;
        append(next.value ?? Buffer.from(missingLineEnd(end > 0 ? bytes[end - 1] : undefined, newline)));
      }
      bytes[end] = LF;
      let from = 0;
      for (;;) {
        from = scanner.scan(bytes, from, end, final);
        if (batch.count === 0) break;
        if (batch.ends[0] - batch.starts[0] > MAX_RECORD_BYTES) throw recordTooLong(batch.file, batch.lines[0]);
        yield batch;
      }
      bytes.copyWithin(0, from, end);
      end -= from;
      if (end > MAX_RECORD_BYTES) throw recordTooLong(batch.file, scanner.line);
    }
  } finally {
    await chunks.return();
  }
}
