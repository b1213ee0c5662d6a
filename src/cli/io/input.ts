import { createReadStream, fstatSync, statSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { CommandError, systemError } from '../messages.js';
import { showProgress } from '../progress.js';

/** A stream of bytes. A chunk may be overwritten once the next has been requested. */
export type Chunks = AsyncGenerator<Buffer, void, undefined>;

/** A file, or standard input. */
export interface Input {
  readonly name: string;
  /** Whether `chunks` can be called more than once. */
  readonly repeatable: boolean;
  /** Its length in bytes, or 0 if that is not known. */
  readonly size: number;
  /** `onOpen` is called for a regular file, which stays open for as long as its chunks are read. */
  chunks(onOpen?: (file: OpenFile) => void): Chunks;
}

/** A regular file, which any thread can read. */
export interface OpenFile {
  readonly name: string;
  readonly descriptor: number;
  readonly size: number;
}

/** Small enough to be scanned while it is still in the cache. */
export const CHUNK_BYTES = 256 << 10;

/**
 * Reads a range of a file with double buffering, so that the next chunk arrives while this one is in use. Returns where
 * it stopped, which is before `to` if the file ends there.
 */
export async function* readFileRange(
  file: FileHandle,
  from: number,
  to: number,
  size = CHUNK_BYTES,
): AsyncGenerator<Buffer, number, undefined> {
  const buffers = [Buffer.allocUnsafeSlow(size), Buffer.allocUnsafeSlow(size)];
  const read = (turn: number, position: number) => {
    const reading = file.read(buffers[turn & 1], 0, Math.min(size, to - position), position);
    // A failure surfaces where the read is awaited, and does not matter if the caller stops before that.
    reading.catch(() => {});
    return reading;
  };
  for (let turn = 0, position = from, reading = read(0, from); ; ) {
    const { buffer, bytesRead } = await reading;
    if (bytesRead === 0) return position;
    position += bytesRead;
    reading = read(++turn, position);
    yield buffer.subarray(0, bytesRead);
  }
}

async function* readFile(path: string, onOpen?: (file: OpenFile) => void): Chunks {
  const file = await open(path);
  try {
    onOpen?.({ name: path, descriptor: file.fd, size: fstatSync(file.fd).size });
    // The sample comes in small pieces. After it, fewer and larger reads keep the main thread less busy.
    const end = yield* readFileRange(file, 0, 4 * CHUNK_BYTES);
    // A file that has ended is not read further, even if it has grown since.
    if (end === 4 * CHUNK_BYTES) yield* readFileRange(file, end, Infinity, 4 * CHUNK_BYTES);
  } finally {
    await file.close();
  }
}

async function* withProgress(name: string, size: number, source: () => AsyncIterable<Buffer>): Chunks {
  let done = 0;
  try {
    for await (const chunk of source()) {
      done += chunk.length;
      showProgress('read', done, size);
      yield chunk;
    }
  } catch (error) {
    throw systemError(error, 'read', name);
  }
}

function inputAt(path: string): Input {
  const piped = path === '-';
  const name = piped ? 'stdin' : path;
  try {
    const status = piped ? fstatSync(0) : statSync(path);
    if (status.isDirectory()) throw new CommandError('cannot read: it is a directory', { file: name });
    const repeatable = !piped && status.isFile();
    const chunks: Input['chunks'] = (onOpen) =>
      withProgress(name, status.size, () =>
        piped ? process.stdin : repeatable ? readFile(path, onOpen) : createReadStream(path),
      );
    return { name, repeatable, size: status.size, chunks };
  } catch (error) {
    throw systemError(error, 'read', name);
  }
}

/** The inputs that the arguments name, where `-` or no name at all is standard input. */
export function inputsAt(paths: readonly string[]): Input[] {
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) throw new CommandError('standard input (-) is named twice');
  return (paths.length > 0 ? paths : ['-']).map(inputAt);
}

export async function nextOf(chunks: Chunks): Promise<Buffer | undefined> {
  const { done, value } = await chunks.next();
  return done ? undefined : value;
}

/** Collects the first chunks until `enough` returns true or they end. The rest stays in `chunks`. */
export async function takeHead(
  chunks: Chunks,
  enough: (length: number, latest: Buffer) => boolean,
): Promise<{ head: Buffer; whole: boolean }> {
  const pieces: Buffer[] = [];
  for (let length = 0; ; ) {
    const { done, value } = await chunks.next();
    if (done) return { head: Buffer.concat(pieces), whole: true };
    pieces.push(Buffer.from(value));
    length += value.length;
    if (enough(length, value)) return { head: Buffer.concat(pieces), whole: false };
  }
}

/** Puts a head back in front of the rest. */
export async function* prependChunk(head: Buffer, rest: Chunks): Chunks {
  try {
    yield head;
    yield* rest;
  } finally {
    await rest.return();
  }
}
