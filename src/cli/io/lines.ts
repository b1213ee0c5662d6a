import type { Chunks } from './input.js';

/** The lines of some UTF-8, without their line feeds, as many at a time as a piece holds. */
export async function* linesOf(chunks: Chunks): AsyncGenerator<string[], void, undefined> {
  let pieces: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf('\n');
    if (end >= 0) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)])
        .toString()
        .split('\n');
      pieces = [];
    }
    if (end + 1 < chunk.length) pieces.push(Buffer.from(chunk.subarray(end + 1)));
  }
  if (pieces.length > 0) yield [Buffer.concat(pieces).toString()];
}
