/**
 * Decodes Parquet's RLE/bit-packing hybrid, in which levels and dictionary indices are stored. Throws on a value above
 * `max`. hyparquet's own decoder does not, and a damaged length makes it run out of memory.
 */
export function decodeRuns(bytes: Uint8Array, width: number, count: number, max: number): Int32Array {
  const out = new Int32Array(count);
  let p = 0;
  let largest = 0;
  for (let done = 0; done < count && width > 0; ) {
    let header = 0;
    for (let factor = 1, more = true; more && p < bytes.length; factor *= 128) {
      header += (bytes[p] & 127) * factor;
      more = bytes[p++] > 127;
    }
    const isPacked = header % 2 === 1;
    const length = Math.floor(header / 2);
    const end = Math.min(count, done + (isPacked ? 8 * length : length));
    const needed = isPacked ? Math.ceil(((end - done) * width) / 8) : Math.ceil(width / 8);
    if (width > 31 || !(p + needed <= bytes.length) || (length === 0 && p === bytes.length))
      throw new Error('a page is damaged');
    if (isPacked) {
      largest = Math.max(largest, unpack(bytes, p, width, out, done, end));
      done = end;
      p += length * width;
    } else {
      const value = (wordAt(bytes, p) & (needed === 4 ? -1 : 256 ** needed - 1)) >>> 0;
      out.fill(value, done, end);
      largest = Math.max(largest, value);
      [done, p] = [end, p + needed];
    }
  }
  if (count > 0 && largest > max) throw new Error('a page is damaged');
  return out;
}

/** Fills `out` from `from` to `to` with numbers of `width` bits, and returns the largest. */
function unpack(bytes: Uint8Array, start: number, width: number, out: Int32Array, from: number, to: number): number {
  const mask = (2 ** width - 1) | 0;
  let largest = 0;
  for (let i = from, at = start, shift = 0; i < to; i++) {
    let value = wordAt(bytes, at) >> shift;
    if (shift + width > 32) value = (wordAt(bytes, at) >>> shift) | (bytes[at + 4] << (32 - shift));
    value &= mask;
    out[i] = value;
    if (value > largest) largest = value;
    at += (shift + width) >> 3;
    shift = (shift + width) & 7;
  }
  return largest;
}

function wordAt(bytes: Uint8Array, at: number): number {
  if (at + 3 < bytes.length) return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  let word = 0;
  for (let p = bytes.length - 1; p >= at; p--) word = (word << 8) | bytes[p];
  return word;
}
