import type { Gunzip } from 'node:zlib';
import { CommandError, systemError } from '../messages.js';
import { CHUNK_BYTES, type Chunks, nextOf } from './input.js';

/** Writes `first` and then `compressed` to zlib until it stops consuming. Returns any unconsumed bytes. */
async function feed(inflater: Gunzip, first: Buffer, compressed: Chunks): Promise<Buffer | undefined> {
  let wake = (): void => {};
  inflater.once('close', () => wake());
  for (let piece: Buffer | undefined = first, fed = 0; piece; piece = await nextOf(compressed)) {
    if (inflater.destroyed) return piece;
    await new Promise<void>((done) => {
      wake = done;
      inflater.write(piece, () => done());
    });
    const taken = inflater.bytesWritten - fed;
    if (taken < piece.length) return piece.subarray(taken);
    fed += taken;
  }
  inflater.end();
  return undefined;
}

/** Skips zero bytes, and returns the rest of that chunk, or undefined at the end of the input. */
async function afterPadding(first: Buffer | undefined, compressed: Chunks): Promise<Buffer | undefined> {
  for (let piece = first; piece; piece = await nextOf(compressed)) {
    const start = piece.findIndex((byte) => byte !== 0);
    if (start >= 0) return piece.subarray(start);
  }
  return undefined;
}

/**
 * Decompresses every gzip member. zlib goes from one to the next by itself, but stops silently at the zero bytes with
 * which tapes and block devices pad a member.
 */
export async function* gunzip(head: Buffer, compressed: Chunks, file: string): Chunks {
  const { createGunzip } = await import('node:zlib');
  try {
    for (let start: Buffer | undefined = head; start; ) {
      const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
      const feeding: Promise<Buffer | undefined> = feed(inflater, start, compressed);
      feeding.catch((error) => inflater.destroy(error));
      yield* inflater;
      start = await afterPadding(await feeding, compressed);
    }
  } catch (error) {
    if ((error as Error).message !== 'incorrect header check')
      throw systemError(error, 'decompress the gzip data', file);
    throw new CommandError('cannot decompress the gzip data: other bytes follow its last member', { file });
  }
}
