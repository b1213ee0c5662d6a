/** Up to this length, a loop is faster than a native copy. */
const MAX_LOOP_LENGTH = 32;

/** A growable buffer of CSV bytes. */
export class CsvBuilder {
  length = 0;
  bytes: Buffer;

  constructor(size = 1 << 12) {
    this.bytes = Buffer.allocUnsafeSlow(size);
  }

  reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const bytes = Buffer.allocUnsafeSlow(Math.max(this.length + size, Math.min(2 * this.bytes.length, 2 ** 31)));
    this.bytes.copy(bytes, 0, 0, this.length);
    this.bytes = bytes;
  }

  addByte(byte: number, count = 1): void {
    this.reserve(count);
    for (let i = 0; i < count; i++) this.bytes[this.length++] = byte;
  }

  addText(text: string): void {
    this.reserve(3 * text.length);
    const { bytes, length } = this;
    let i = 0;
    if (text.length <= MAX_LOOP_LENGTH)
      for (; i < text.length && text.charCodeAt(i) < 0x80; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += i === text.length ? i : bytes.write(text, length);
  }

  addBytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    if (end - start > MAX_LOOP_LENGTH) bytes.set(source.subarray(start, end), at);
    else for (let p = start; p < end; p++) bytes[at++] = source[p];
    this.length += end - start;
  }

  /** Returns the bytes so far and resets the builder. The next write overwrites them. */
  take(): Buffer {
    const { bytes, length } = this;
    this.length = 0;
    return bytes.subarray(0, length);
  }
}
