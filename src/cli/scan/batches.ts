import { type ByteSource, readSource } from '../io/source.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { Batch, type Scanner } from './batch.js';
import { BatchBuffers, paddedBuffer } from './buffers.js';
import { TextKernel } from './kernel.js';
import { CR, LF, type ScanPlan } from './plan.js';

export type Batches = AsyncGenerator<Batch, void, undefined>;

/** The line end to append after the input's `last` byte to complete its last line; empty if none is needed. */
export function missingLineEnd(last: number | undefined, newline: string): string {
  if (last === undefined || last === LF) return '';
  return last !== CR ? newline : newline === '\r' ? '' : '\n';
}

export function recordTooLong(file: string, line: number): CommandError {
  const cause = `the record is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB; is a quote left unclosed?`;
  return new CommandError(cause, { file, line });
}

/** Yields the batches of a buffer from `start` on, and returns where the last complete record ends. */
export function* scanRange(
  scanner: Scanner,
  batch: Batch,
  start: number,
  end: number,
  final: boolean,
): Generator<Batch, number> {
  for (let from = start; ; ) {
    from = scanner.scan(batch, from, end, final);
    if (batch.isEmpty) return from;
    if (batch.count > 0 && batch.ends[0] - batch.starts[0] > MAX_RECORD_BYTES)
      throw recordTooLong(batch.file, batch.lines[0]);
    batch.stop = from;
    yield batch;
    if (from === end && !final) return from;
  }
}

/**
 * Scans an input a chunk at a time, carrying over the bytes of an incomplete record. A batch holds records that end in
 * one chunk, so the batches are the same whichever thread scans them.
 */
export class ChunkScanner {
  /** The positions in the input of the first record that has not been scanned, and of the end of the bytes held. */
  start = 0;
  end = 0;
  readonly batch: Batch;
  /** An incomplete record is rescanned from its start. Waiting until its bytes have doubled keeps the time linear. */
  private rescanThreshold = 0;
  private readonly kernel = TextKernel.borrow();

  constructor(
    private readonly plan: ScanPlan,
    private readonly scanner: Scanner,
    private readonly source: ByteSource,
  ) {
    this.batch = new Batch(plan, this.kernel?.buffers ?? new BatchBuffers());
  }

  /** Discards the buffered bytes, and continues from a position at which a record starts. */
  seek(position: number): void {
    this.start = this.end = position;
    this.rescanThreshold = 0;
  }

  /** Reads the input up to position `to`. */
  load(to: number): void {
    const held = this.end - this.start;
    // Two bytes complete the last line, and one more holds the line feed that stops the scanners' loops.
    this.reserve(to - this.start + 3, held);
    readSource(this.source, this.end, to, this.batch.bytes, held);
    this.end = to;
  }

  /** Yields the complete records loaded so far. If `final`, a last line that has no line end gets one. */
  *batches(final: boolean): Generator<Batch, void> {
    const { batch, scanner, plan } = this;
    const { bytes } = batch;
    let length = this.end - this.start;
    if (final) length += bytes.write(missingLineEnd(bytes[length - 1], plan.dialect.newline), length);
    else if (length <= this.rescanThreshold) return;
    bytes[length] = LF;
    const from = yield* scanRange(scanner, batch, 0, length, final);
    bytes.copyWithin(0, from, length);
    this.start += from;
    this.rescanThreshold = Math.min(2 * (length - from), MAX_RECORD_BYTES);
    if (length - from > MAX_RECORD_BYTES) throw recordTooLong(plan.file, scanner.line);
  }

  close(): void {
    this.kernel?.giveBack();
  }

  /** Ensures a buffer of `size` bytes, keeping the first `held`. It uses the kernel's whenever that is large enough. */
  private reserve(size: number, held: number): void {
    const { batch, kernel } = this;
    const fits = kernel !== undefined && size <= kernel.bytes.length;
    if (fits ? batch.kernel : size <= batch.bytes.length) return;
    const bytes = fits ? kernel.bytes : paddedBuffer(2 * size);
    batch.bytes.copy(bytes, 0, 0, held);
    batch.setBytes(bytes);
    batch.kernel = fits ? kernel : undefined;
  }
}
