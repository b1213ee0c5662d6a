import { type Chunks, takeHead } from '../io/input.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { INCOMPLETE } from '../scan/batch.js';
import { missingLineEnd } from '../scan/batches.js';
import { paddedBuffer } from '../scan/buffers.js';
import { CR, LF } from '../scan/plan.js';
import { nextLine, otherLineEndOf } from '../scan/rows.js';

const SAMPLE_BYTES = 1 << 20;

/** The start of a file, from which its layout is detected. */
export interface FileSample {
  readonly file: string;
  /** The bytes as they were read. */
  readonly head: Buffer;
  /** The same bytes, plus a line end if a whole file lacks its last one, plus the sentinel line feed for scanners. */
  readonly bytes: Buffer;
  readonly whole: boolean;
  readonly newline: string;
}

/** A position in a sample. */
export interface Offset {
  readonly start: number;
  readonly line: number;
}

/** The first line end outside quotes, unless that is a stray CR among line feeds. */
function usualLineEnd(head: Buffer): string {
  if (!head.includes(CR)) return '\n';
  const text = head.toString('latin1');
  const unquoted = text.slice(0, 1 << 16).replace(/(?<=^|[,;\t|\r\n\xbf])"[^"]*(?:""[^"]*)*"/g, '');
  const ends = unquoted.match(/\r\n?|\n/g) ?? text.match(/\r\n?|\n/) ?? ['\n'];
  const others = ends.filter((end) => end !== '\r');
  return others.length * 2 < ends.length ? '\r' : others[0];
}

function countLineEnds(bytes: Buffer): number {
  const end = bytes.includes(LF) ? LF : CR;
  let count = 0;
  for (let at = bytes.indexOf(end); at >= 0; at = bytes.indexOf(end, at + 1)) count++;
  return count;
}

/** Wraps bytes as a sample. `whole` says that they are the entire file. */
export function sampleOf(head: Buffer, whole: boolean, file: string, newline: string = usualLineEnd(head)): FileSample {
  const tail = `${whole ? missingLineEnd(head.at(-1), newline) : ''}\n`;
  const bytes = paddedBuffer(head.length + tail.length);
  bytes.write(tail, head.copy(bytes));
  return { file, head: bytes.subarray(0, head.length), bytes, whole, newline };
}

/** Takes a megabyte from `chunks` after `skip` lines, or more if that does not hold a few records. */
export async function takeSample(chunks: Chunks, file: string, skip = 0): Promise<FileSample> {
  let skipping = skip;
  let skipped = 0;
  let piecesWithEnd = 0;
  let isArray: boolean | undefined;
  const { head, whole } = await takeHead(chunks, (length, latest) => {
    isArray ??= /^\ufeff?\s*\[\s*\{/.test(latest.toString('utf8', 0, 64));
    if (skipping > 0) {
      skipping -= countLineEnds(latest);
      skipped = length;
    } else if (latest.includes(LF) || latest.includes(CR) || (isArray && latest.includes('}'))) piecesWithEnd++;
    return length > MAX_RECORD_BYTES || (length >= skipped + SAMPLE_BYTES && piecesWithEnd >= 3);
  });
  return sampleOf(head, whole, file);
}

/** Thrown where the table starts past the end of a sample. */
export class SampleTooShort extends Error {}

/** Throws `SampleTooShort` to request a longer sample, unless this one is the whole file or at the size limit. */
export function requireLongerSample({ whole, head }: FileSample): void {
  if (!whole && head.length <= MAX_RECORD_BYTES) throw new SampleTooShort();
}

/** The sample, doubled in length with more bytes from `chunks`. */
export async function longerSample(sample: FileSample, chunks: Chunks): Promise<FileSample> {
  const { head, whole } = await takeHead(chunks, (length) => length >= sample.head.length);
  return sampleOf(Buffer.concat([sample.head, head]), whole, sample.file);
}

/** The start of the line after the one at `from`, or undefined if the line at `from` is incomplete. */
export function lineAfter({ bytes, whole, newline }: FileSample, from: Offset): Offset | undefined {
  const start = nextLine(bytes, from.start, bytes.length - 1, whole, otherLineEndOf({ newline }));
  return start === INCOMPLETE ? undefined : { start, line: from.line + 1 };
}

/** The position `count` lines after `from`. */
export function skipLines(sample: FileSample, from: Offset, count: number): Offset {
  let at = from;
  while (at.line < from.line + count) {
    const next = lineAfter(sample, at);
    if (!next && sample.whole) break;
    if (!next) {
      const cause = `the lines that --skip skips exceed the limit of ${MAX_RECORD_BYTES >> 20} MB`;
      throw new CommandError(cause, { file: sample.file });
    }
    at = next;
  }
  return at;
}
