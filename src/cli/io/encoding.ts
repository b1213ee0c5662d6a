import { isUtf8 } from 'node:buffer';
import { type Chunks, prependChunk, takeHead } from '../io/input.js';
import type { OutputWriter } from '../io/output.js';
import { CommandError, type Place } from '../messages.js';

/** Turns a range of scanned bytes into text. */
export type Decode = (bytes: Buffer, start: number, end: number) => string;

/** The length of UTF-8's byte-order mark, if `bytes` start with one. */
export function bomLength(bytes: Buffer): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

export function isUtf16(encoding: string): boolean {
  return encoding.startsWith('utf-16');
}

/** Encodings in which the second byte of a character can look like an ASCII letter, bar or backslash. */
export function hasAsciiTrailBytes(encoding: string): boolean {
  return ['shift_jis', 'gbk', 'gb18030', 'big5', 'euc-kr'].includes(encoding);
}

/** If any byte is invalid, the cell's bytes are appended in hex, so that cells that differ only there stay distinct. */
function legacyDecoder(encoding: string): (bytes: Buffer) => string {
  // Unless it streams, the decoder of some Node versions takes Windows-1252 for Latin-1 and loses the euro sign.
  const decodeAll = (decoder: TextDecoder, bytes: Buffer) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  const lenient = new TextDecoder(encoding);
  let strict = new TextDecoder(encoding, { fatal: true });
  return (bytes) => {
    try {
      const text = decodeAll(strict, bytes);
      if (!text.includes('\ufffd')) return text;
    } catch {
      // A decoder that has failed may still hold a part of a character.
      strict = new TextDecoder(encoding, { fatal: true });
    }
    return `${decodeAll(lenient, bytes)} <${bytes.toString('hex')}>`;
  };
}

/** Runs of bytes above ASCII, in text that was read as Latin-1. */
const HIGH_RUN = /[\x80-\xff]+/g;

/** In UTF-8, bytes that are not valid are read as Windows-1252. That covers whole files and stray letters alike. */
export function decoderFor(encoding: string): Decode {
  if (encoding !== 'utf-8' && !isUtf16(encoding)) {
    const decode = legacyDecoder(encoding);
    return (bytes, start, end) => decode(bytes.subarray(start, end));
  }
  let western: ((bytes: Buffer) => string) | undefined;
  return (bytes, start, end) => {
    const text = bytes.toString('utf8', start, end);
    if (!text.includes('\ufffd')) return text;
    return bytes.toString('latin1', start, end).replace(HIGH_RUN, (run) => {
      const raw = Buffer.from(run, 'latin1');
      western ??= legacyDecoder('windows-1252');
      return isUtf8(raw) ? raw.toString() : western(raw);
    });
  };
}

/** Whether bytes are not UTF-8, and have more accented letters in a row than Western languages do. */
export function needsExplicitEncoding(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return false;
  return Array.from(bytes.toString('latin1').matchAll(HIGH_RUN)).some(([run]) => {
    // No-break spaces and dashes do come in rows.
    if (run.length < 4 || new Set(run).size < 3) return false;
    // A single invalid byte is only a stray Windows-1252 letter next to UTF-8.
    return Buffer.from(run, 'latin1').toString().split('\ufffd').length > 2;
  });
}

export function unknownEncoding(place: Place): CommandError {
  const cause = 'the text is neither UTF-8 nor Windows-1252; give --encoding, such as windows-1251 or shift_jis';
  return new CommandError(cause, place);
}

function encodingFromBom(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  return bomLength(head) > 0 ? 'utf-8' : undefined;
}

/** Recognises UTF-16 without a byte-order mark by the zero bytes in its digits, separators and line ends. */
function guessEncoding(head: Buffer): string {
  const zeros = [0, 0];
  const length = Math.min(head.length, 1024);
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i & 1]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, length / 8)) return 'utf-8';
  return odd > 8 * even ? 'utf-16le' : even > 8 * odd ? 'utf-16be' : 'utf-8';
}

async function* fromUtf16(chunks: Chunks, encoding: string, file: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  try {
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    decoder.decode();
  } catch (error) {
    if (error instanceof CommandError) throw error;
    throw new CommandError(`the text is not valid ${encoding.toUpperCase()}; it is damaged or cut short`, { file });
  }
}

/**
 * Finds the encoding, and gives bytes in which separators are ASCII: UTF-16 becomes UTF-8, and everything else stays
 * as it is. A byte-order mark outranks `given`.
 */
export async function toAsciiCompatible(
  source: Chunks,
  given: string | undefined,
  file: string,
): Promise<{ encoding: string; chunks: Chunks }> {
  const { head } = await takeHead(source, (length) => length >= 1024);
  const encoding = encodingFromBom(head) ?? given ?? guessEncoding(head);
  const chunks = prependChunk(head, source);
  return { encoding, chunks: isUtf16(encoding) ? fromUtf16(chunks, encoding, file) : chunks };
}

/** Undoes `toAsciiCompatible` for what is written to `sink`. */
export function inEncoding(sink: OutputWriter, encoding: string): OutputWriter {
  if (!isUtf16(encoding)) return sink;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    write(bytes) {
      // The copy is needed because some runtimes cannot decode shared memory.
      const units = Buffer.from(decoder.decode(Buffer.from(bytes), { stream: true }), 'utf16le');
      return sink.write(encoding === 'utf-16be' ? units.swap16() : units);
    },
  };
}
