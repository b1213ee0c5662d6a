import type { Transform } from 'node:stream';
import type { ZSTDDecoder } from 'zstddec/stream';
import { loadLibrary, loadZlib } from '../libraries.js';
import { systemError } from '../messages.js';
import { bytesOf } from '../scan/buffers.js';
import { CHUNK_BYTES, type Chunks, nextOf } from './input.js';
import { FrameReader } from './zstd-frames.js';

/** What `node:zlib` has from Node 22.15 on. */
interface NativeZstd {
  createZstdDecompress?(options: { chunkSize: number }): Transform;
  zstdDecompressSync?(bytes: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
}

/** On damaged input, zstddec yields empty chunks for ever. On valid input it yields at most one per input chunk. */
const MAX_EMPTY_PIECES = 4;

async function portableDecoder(): Promise<ZSTDDecoder> {
  const decoder = new (loadLibrary<typeof import('zstddec/stream')>('zstddec/stream').ZSTDDecoder)();
  // If `fetch` exists, zstddec decodes its embedded WebAssembly with it, and loading `fetch` takes 50 ms.
  const fetch = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  Reflect.deleteProperty(globalThis, 'fetch');
  const ready = decoder.init();
  if (fetch) Object.defineProperty(globalThis, 'fetch', fetch);
  await ready;
  return decoder;
}

async function* decodePortably(frame: Chunks, decoder: ZSTDDecoder): Chunks {
  // The decoder pulls input synchronously, but at most one chunk between two outputs, so one is read ahead.
  let next = await nextOf(frame);
  let wasTaken = false;
  function* input(): Generator<Buffer> {
    while (next) {
      wasTaken = true;
      yield next;
    }
  }
  let empty = 0;
  for (const piece of decoder.decodeStreaming(input())) {
    empty = wasTaken || piece.length > 0 ? 0 : empty + 1;
    if (empty > MAX_EMPTY_PIECES) throw new Error('it is damaged');
    if (wasTaken) next = await nextOf(frame);
    wasTaken = false;
    if (piece.length > 0) yield bytesOf(piece);
  }
}

async function* decodeNatively(frame: Chunks, decoder: Transform): Chunks {
  const { pipeline } = await import('node:stream/promises');
  const feeding = pipeline(frame, decoder);
  // A failure also ends the decoder's output, and is thrown from there.
  feeding.catch(() => {});
  yield* decoder;
  await feeding;
}

/** Decompresses every frame. */
export async function* unzstd(compressed: Chunks, file: string): Chunks {
  try {
    const { createZstdDecompress: create } = loadZlib() as NativeZstd;
    const portable = create ? undefined : await portableDecoder();
    for (const frames = new FrameReader(compressed); await frames.hasFrame(); ) {
      if (portable) yield* decodePortably(frames.frame(), portable);
      else if (create) yield* decodeNatively(frames.frame(), create({ chunkSize: CHUNK_BYTES }));
    }
  } catch (error) {
    const isIncomplete = (error as Error).message.startsWith('Incomplete stream');
    throw systemError(isIncomplete ? new Error('it is damaged') : error, 'decompress the zstd data', file);
  }
}

/** A function that decompresses bytes whose size is known. A damaged input throws, or gives another size. */
export async function zstdBlockDecoder(): Promise<(bytes: Uint8Array, size: number) => Uint8Array> {
  const { zstdDecompressSync: native } = loadZlib() as NativeZstd;
  if (native) return (bytes, size) => native(bytes, { maxOutputLength: size });
  const decoder = await portableDecoder();
  return (bytes, size) => decoder.decode(bytes, size);
}
