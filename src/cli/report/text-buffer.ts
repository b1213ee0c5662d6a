import type { ByteStrings } from '../cells/byte-strings.js';
import { makeDecimal, POWERS_OF_TEN } from '../cells/decimal.js';
import type { OutputWriter } from '../io/output.js';
import { formatDecimal, MAX_ZEROS, type ScaledInteger } from './digits.js';

/** A text from the user's data, as an index into a list of texts. */
export interface Label {
  readonly texts: ByteStrings;
  readonly index: number;
}

/** A cell of the report: a number, which is a string if already formatted, or a label. */
export type PrintedValue = ScaledInteger | string | Label;

/** Computes one statistic for a group. Returns undefined if the group has no value for it. */
export type PrintedResult = (group: number) => PrintedValue | undefined;

const FLUSH_BYTES = 64 << 10;
const MINUS = 45;
const POINT = 46;
const ZERO_DIGIT = 48;

/** For each byte: 3 if no format escapes it, 1 if one may at the start of a text only, and otherwise 0. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[a-z\d]/i.test(character) ? 3 : +/[-. ]/.test(character);
});

/** Buffers formatted output as UTF-8 until it is flushed to a sink. */
export class TextBuffer {
  length = 0;
  private bytes = Buffer.allocUnsafeSlow(2 * FLUSH_BYTES);

  constructor(private readonly sink: OutputWriter) {}

  /** Whether it is time to `flush`. */
  get full(): boolean {
    return this.length >= FLUSH_BYTES;
  }

  add(text: string): void {
    const bytes = this.reserve(3 * text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= 0x80) {
        at += bytes.write(text.slice(i), at);
        break;
      }
      bytes[at++] = unit;
    }
    this.length = at;
  }

  /** Adds a value. A label that is not just letters and digits goes through `escaped`, and that text is returned. */
  addValue(value: PrintedValue, escaped: (text: string) => string): string | undefined {
    if (typeof value === 'string') this.add(value);
    else if ('integer' in value) this.addScaled(value);
    else return this.addLabel(value.texts, value.index, escaped);
    return undefined;
  }

  /** As `addValue`, for the text at `index`. */
  addLabel(texts: ByteStrings, index: number, escaped: (text: string) => string): string | undefined {
    if (this.addPlain(texts, index)) return undefined;
    const text = escaped(texts.text(index));
    this.add(text);
    return text;
  }

  async flush(): Promise<void> {
    await this.sink.write(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  private addPlain({ bytes: source, offsets }: ByteStrings, index: number): boolean {
    const start = offsets[index];
    const end = offsets[index + 1];
    const bytes = this.reserve(end - start);
    let at = this.length;
    let plain = start < end ? PLAIN[source[start]] >> 1 : 1;
    for (let p = start; p < end; p++) {
      const byte = source[p];
      plain &= PLAIN[byte];
      bytes[at++] = byte;
    }
    if (plain) this.length = at;
    return plain === 1;
  }

  private addScaled({ integer, scale }: ScaledInteger): void {
    if (scale > MAX_ZEROS) {
      this.add(formatDecimal(makeDecimal(integer < 0, String(Math.abs(integer)), -scale)));
      return;
    }
    const bytes = this.reserve(MAX_ZEROS + 20);
    if (integer < 0) bytes[this.length++] = MINUS;
    const size = Math.abs(integer);
    let places = scale + 1;
    while (size >= POWERS_OF_TEN[places]) places++;
    const end = this.length + places + (scale > 0 ? 1 : 0);
    // Split into two parts of eight digits, so that digits can be extracted with 32-bit integer arithmetic.
    let high = Math.floor(size / 1e8) | 0;
    if (high * 1e8 > size) high--;
    let rest = (size - high * 1e8) | 0;
    for (let place = 0, at = end; place < places; place++) {
      if (place === 8) rest = high;
      if (place === scale && scale > 0) bytes[--at] = POINT;
      const tens = (rest / 10) | 0;
      bytes[--at] = ZERO_DIGIT + rest - 10 * tens;
      rest = tens;
    }
    let last = end - 1;
    while (scale > 0 && bytes[last] === ZERO_DIGIT) last--;
    this.length = bytes[last] === POINT ? last : last + 1;
  }

  private reserve(size: number): Buffer {
    if (this.length + size > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + size));
    return this.bytes;
  }
}
