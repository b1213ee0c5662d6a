import type { Chunks } from './input.js';

/**
 * The lines of some UTF-8, without their line feeds, as many at a time as a piece holds. `watch` sees each piece of a
 * line that is not yet whole, with the line's length so far, and may refuse it.
 */
export async function* linesOf(
  chunks: Chunks,
  watch?: (piece: Buffer, length: number) => void,
): AsyncGenerator<string[], void, undefined> {
  let pieces: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf('\n');
    if (end >= 0) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)])
        .toString()
        .split('\n');
      pieces = [];
      length = 0;
    }
    if (end + 1 === chunk.length) continue;
    const piece = Buffer.from(chunk.subarray(end + 1));
    pieces.push(piece);
    length += piece.length;
    watch?.(piece, length);
  }
  if (pieces.length > 0) yield [Buffer.concat(pieces).toString()];
}
