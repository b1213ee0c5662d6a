import type { Chunks } from './input.js';

/**
 * Splits UTF-8 into lines without their line feeds, and yields those that end in each chunk together. `onPartialLine`
 * gets each piece of an unfinished line, with the line's length so far, and may throw to reject it.
 */
export async function* linesOf(
  chunks: Chunks,
  onPartialLine?: (piece: Buffer, length: number) => void,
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
    onPartialLine?.(piece, length);
  }
  if (pieces.length > 0) yield [Buffer.concat(pieces).toString()];
}
