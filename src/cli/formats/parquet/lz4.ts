/** Decompresses a block of LZ4 to its known size. */
export function decompressLz4(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let p = 0;
  let at = 0;
  const lengthFrom = (nibble: number) => {
    let length = nibble;
    for (let more = nibble === 15; more && p < input.length; more = input[p++] === 255) length += input[p];
    return length;
  };
  while (p < input.length) {
    const token = input[p++];
    const literals = lengthFrom(token >> 4);
    if (p + literals > input.length || at + literals > size) break;
    for (const end = p + literals; p < end; ) output[at++] = input[p++];
    if (p === input.length && at === size) return output;
    const distance = input[p] | (input[p + 1] << 8);
    p += 2;
    const end = at + lengthFrom(token & 15) + 4;
    if (distance === 0 || distance > at || end > size) break;
    for (; at < end; at++) output[at] = output[at - distance];
  }
  if (size === 0) return output;
  throw new Error('a page of LZ4 is damaged');
}

/** The older codec has Hadoop's two lengths before each block. Some writers left them out. */
export function decompressHadoopLz4(input: Uint8Array, size: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const blocks: [start: number, end: number, size: number][] = [];
  let [p, total] = [0, 0];
  for (; p + 8 <= input.length; p = blocks[blocks.length - 1][1]) {
    blocks.push([p + 8, p + 8 + view.getUint32(p + 4), view.getUint32(p)]);
    total += view.getUint32(p);
  }
  if (p !== input.length || total !== size) return decompressLz4(input, size);
  return Buffer.concat(blocks.map(([start, end, length]) => decompressLz4(input.subarray(start, end), length)));
}
