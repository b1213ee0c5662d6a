import { grown } from '../../grow.js';
import { CommandError } from '../messages.js';
import { PADDING, paddedBuffer, paddedView } from '../scan/buffers.js';
import { SPACE } from '../scan/plan.js';

/** Positions are 32-bit. */
const MAX_BYTES = 2 ** 31 - 1 - PADDING;

/**
 * Whether a cell's bytes are already its text in UTF-8, with accents composed. Beside ASCII, this knows the Latin
 * letters, Cyrillic and the common Han characters, none of which is blank or changes under NFC.
 */
export function isComposed(bytes: Buffer, start: number, end: number, unicode: boolean): boolean {
  for (let p = start; p < end; p++) {
    const c = bytes[p];
    if (c < 0x80) continue;
    const more = (c >= 0xc3 && c <= 0xc9) || c === 0xd0 || c === 0xd1 ? 1 : c >= 0xe4 && c <= 0xe9 ? 2 : 0;
    if (!unicode || more === 0 || p + more >= end) return false;
    if ((bytes[p + 1] & 0xc0) !== 0x80 || (bytes[p + more] & 0xc0) !== 0x80) return false;
    p += more;
  }
  return end >= 0;
}

export function isPadded(bytes: Buffer, start: number, end: number): boolean {
  return start < end && (bytes[start] <= SPACE || bytes[end - 1] <= SPACE);
}

/** Encodes as UTF-8, writing a lone surrogate (which a JSON escape can produce) like any other code point. */
export function encodeText(text: string): Buffer {
  if (!/\p{Cs}/u.test(text)) return Buffer.from(text);
  const surrogate = (unit: number) => Buffer.of(0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63));
  return Buffer.concat(
    text.split(/(\p{Cs})/u).map((part, i) => (i & 1 ? surrogate(part.charCodeAt(0)) : Buffer.from(part))),
  );
}

/** The text at `index` of a `ByteStrings`, or of a copy of its fields from another thread. */
export function textOf({ bytes, offsets }: Pick<ByteStrings, 'bytes' | 'offsets'>, index: number): string {
  return decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), offsets[index], offsets[index + 1]);
}

function decodeText(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  if (!text.includes('\ufffd')) return text;
  const surrogate = (part: string) =>
    String.fromCharCode(0xd000 | ((part.charCodeAt(1) & 63) << 6) | (part.charCodeAt(2) & 63));
  return bytes
    .toString('latin1', start, end)
    .split(/(\xed[\xa0-\xbf][\x80-\xbf])/)
    .map((part, i) => (i & 1 ? surrogate(part) : Buffer.from(part, 'latin1').toString()))
    .join('');
}

/** Strings stored end to end as UTF-8, outside the JavaScript heap. Their byte order is their code point order. */
export class ByteStrings {
  count = 0;
  bytes = paddedBuffer(0);
  words = paddedView(this.bytes);
  /** Text `i` lies between offsets `i` and `i + 1`. */
  offsets = new Int32Array(1);

  /** Adds a range of a padded buffer. */
  add(source: DataView, start: number, end: number): void {
    const at = this.extend(end - start);
    const { words } = this;
    for (let i = 0; i < end - start; i += 4) words.setInt32(at + i, source.getInt32(start + i, true), true);
  }

  addText(text: string): void {
    const encoded = encodeText(text);
    const at = this.extend(encoded.length);
    encoded.copy(this.bytes, at);
  }

  text(index: number): string {
    return decodeText(this.bytes, this.offsets[index], this.offsets[index + 1]);
  }

  /** Reserves `length` bytes for one more string, and returns their offset. */
  private extend(length: number): number {
    const at = this.offsets[this.count];
    if (at + length > this.bytes.length) {
      if (at + length > MAX_BYTES) throw new CommandError('the distinct texts take more than the limit of 2 GB');
      const larger = paddedBuffer(Math.min(2 * (at + length), MAX_BYTES));
      this.bytes.copy(larger, 0, 0, at);
      this.bytes = larger;
      this.words = paddedView(larger);
    }
    if (this.count + 2 > this.offsets.length) this.offsets = grown(this.offsets, this.count + 2);
    this.offsets[++this.count] = at + length;
    return at;
  }
}
