import type { ByteStrings } from '../cells/byte-strings.js';
import { makeDecimal } from '../cells/decimal.js';
import type { Sink } from '../io/output.js';
import { MOST_ZEROS, type Scaled, spellDecimal } from './digits.js';

/** A text of the user's, among others. */
export interface Label {
  readonly texts: ByteStrings;
  readonly index: number;
}

/** A cell of the report: a number, perhaps already in digits, or a label. */
export type Value = Scaled | string | Label;

const FLUSH_BYTES = 64 << 10;
const [MINUS, POINT, ZERO_DIGIT] = Buffer.from('-.0');

/** 2 for the bytes that no format escapes, and 1 for those that it may escape only at the start. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[a-z\d]/i.test(character) ? 2 : +/[-. ]/.test(character);
});

/** Output on its way to a sink. */
export class TextBuffer {
  length = 0;
  private bytes = Buffer.allocUnsafeSlow(2 * FLUSH_BYTES);
  private readonly digits = new Uint8Array(18);

  constructor(private readonly sink: Sink) {}

  /** Whether it is time to `flush`. */
  get full(): boolean {
    return this.length >= FLUSH_BYTES;
  }

  add(text: string): void {
    const bytes = this.roomFor(3 * text.length);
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
  addValue(value: Value, escaped: (text: string) => string): string | undefined {
    if (typeof value === 'string') this.add(value);
    else if ('integer' in value) this.addScaled(value);
    else if (!this.addPlain(value)) {
      const text = escaped(value.texts.text(value.index));
      this.add(text);
      return text;
    }
    return undefined;
  }

  async flush(): Promise<void> {
    await this.sink.write(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  private addPlain({ texts: { bytes: source, offsets }, index }: Label): boolean {
    const start = offsets[index];
    const length = offsets[index + 1] - start;
    const bytes = this.roomFor(length);
    for (let i = 0; i < length; i++) {
      if (PLAIN[source[start + i]] < (i === 0 ? 2 : 1)) return false;
      bytes[this.length + i] = source[start + i];
    }
    this.length += length;
    return true;
  }

  private addScaled({ integer, scale }: Scaled): void {
    if (scale > MOST_ZEROS) {
      this.add(spellDecimal(makeDecimal(integer < 0, String(Math.abs(integer)), -scale)));
      return;
    }
    const { digits } = this;
    // Two parts of nine digits can be taken apart as 32-bit integers.
    const size = Math.abs(integer);
    let high = size < 1e9 ? 0 : Math.floor(size / 1e9) | 0;
    if (high * 1e9 > size) high--;
    let count = 0;
    for (let low = (size - high * 1e9) | 0; low > 0 || (high > 0 && count < 9); low = (low / 10) | 0)
      digits[count++] = low % 10;
    for (; high > 0; high = (high / 10) | 0) digits[count++] = high % 10;
    let last = 0;
    while (last < scale && (last >= count ? count === 0 : digits[last] === 0)) last++;
    const bytes = this.roomFor(MOST_ZEROS + 20);
    let at = this.length;
    if (integer < 0) bytes[at++] = MINUS;
    for (let place = Math.max(count - 1, scale); place >= last; place--) {
      if (place === scale - 1) bytes[at++] = POINT;
      bytes[at++] = ZERO_DIGIT + (place < count ? digits[place] : 0);
    }
    this.length = at;
  }

  private roomFor(size: number): Buffer {
    if (this.length + size > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + size));
    return this.bytes;
  }
}
