// `sort` works on entries, stored one after another in a buffer. An entry is its size and the length of its key, as
// 32-bit little-endian integers, then the key and then the record. Keys compare byte by byte, and none is a prefix of
// another. Under `-g`, a key starts with the group's number, in four bytes.

import { bytesOf, copyBytes, PADDING } from '../scan/buffers.js';

export const HEADER_BYTES = 8;
export const GROUP_BYTES = 4;

/** Which of the sorted records are wanted. */
export interface Selection {
  readonly unique?: boolean;
  /** How many records to keep: in all, or per group if there are groups. */
  readonly top?: number;
  /** Whether each entry ends with the original text of its keys. See spellings.ts. */
  readonly spelled?: boolean;
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function sizeOf(entries: DataView, at: number): number {
  return entries.getInt32(at, true);
}

export function keyLengthOf(entries: DataView, at: number): number {
  return entries.getInt32(at + 4, true);
}

export function groupOf(entries: DataView, at: number): number {
  return entries.getInt32(at + HEADER_BYTES);
}

/** Negative if the key of one entry goes before that of another, and 0 if they are equal. */
export function compareEntryKeys(a: DataView, aAt: number, b: DataView, bAt: number): number {
  const end = HEADER_BYTES + Math.min(keyLengthOf(a, aAt), keyLengthOf(b, bAt));
  let i = HEADER_BYTES;
  while (i + 4 <= end && a.getInt32(aAt + i) === b.getInt32(bAt + i)) i += 4;
  while (i < end && a.getUint8(aAt + i) === b.getUint8(bAt + i)) i++;
  return i < end ? a.getUint8(aAt + i) - b.getUint8(bAt + i) : 0;
}

/** Replaces each entry's group number `g` with `numbers[g]`. */
export function renumberGroups(entries: Uint8Array, numbers: ArrayLike<number>): void {
  const view = viewOf(entries);
  for (let at = 0; at < entries.length; at += sizeOf(view, at))
    view.setInt32(at + HEADER_BYTES, numbers[groupOf(view, at)]);
}

/** Entries that are being written. */
export class EntryBuffer {
  length = 0;
  bytes: Buffer = Buffer.alloc(0);
  words = viewOf(this.bytes);

  get entries(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  /** Ensures capacity for `size` more bytes, plus padding for word-sized accesses that run past them. */
  reserve(size: number): void {
    if (this.length + size + PADDING > this.bytes.length) this.grow(size);
  }

  append(source: Uint8Array): void {
    this.reserve(source.length);
    this.length += copyBytes(source, 0, source.length, this.bytes, this.length);
  }

  protected allocate(size: number): ArrayBufferLike {
    return Buffer.allocUnsafeSlow(size).buffer;
  }

  private grow(size: number): void {
    const { entries } = this;
    this.bytes = bytesOf(
      new Uint8Array(this.allocate(Math.min(4 * (this.length + size), this.length + size + (16 << 20)) + PADDING)),
    );
    this.words = viewOf(this.bytes);
    copyBytes(entries, 0, entries.length, this.bytes, 0);
  }
}
