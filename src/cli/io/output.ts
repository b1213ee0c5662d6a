import { constants, fstatSync, type Stats, writeFile } from 'node:fs';
import { access, type FileHandle, open, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { systemError } from '../messages.js';
import { clearProgress, showProgress } from '../progress.js';
import { destinationOf } from './destination.js';
import { createTemporary, removeTemporary } from './scratch.js';

/** Takes bytes, one write at a time. The caller may reuse them once the write has finished. */
export interface OutputWriter {
  write(bytes: Buffer): Promise<void>;
}

/** Standard output. */
export function standardOutput(): OutputWriter {
  // A file is written in the background. A pipe or a terminal may be non-blocking, which only the stream handles.
  const isFile = fstatSync(1).isFile();
  return {
    write: (bytes) =>
      new Promise((done, fail) => {
        const onWritten = (error?: Error | null) => (error ? fail(systemError(error, 'write', 'stdout')) : done());
        clearProgress();
        if (isFile) writeFile(1, bytes, onWritten);
        else process.stdout.write(bytes, onWritten);
      }),
  };
}

/** Runs `work` with a writer that forwards to `write`, compressing with gzip if the path ends in `.gz`. */
async function runWithWriter(
  path: string,
  write: OutputWriter['write'],
  work: (sink: OutputWriter) => Promise<void>,
): Promise<void> {
  // Concatenated gzip members make a valid gzip file. Even an empty file needs one member.
  const compress = /\.gz$/i.test(path) ? promisify((await import('node:zlib')).gzip) : undefined;
  let done = 0;
  await work({
    async write(bytes) {
      if (bytes.length === 0) return;
      await write(compress ? await compress(bytes) : bytes);
      done += bytes.length;
      showProgress('wrote', done, 0);
    },
  });
  if (compress && done === 0) await write(await compress(''));
}

/** Gives a new file as much of an old one's owner, group and permissions as we may. */
async function copyPermissions(file: FileHandle, old: Stats): Promise<void> {
  // Only a privileged user may change the owner, but anyone may change the group to one of their own.
  await file
    .chown(old.uid, old.gid)
    .catch(() => file.chown(-1, old.gid))
    .catch(() => {});
  const { uid, gid } = await file.stat();
  // If the group has changed, it gets no permission that the old file denied to other users.
  const mode = gid === old.gid ? old.mode : old.mode & (0o707 | ((old.mode & 7) << 3));
  await file.chmod(mode & (uid === old.uid ? 0o7777 : 0o777));
}

async function replaceFile(
  target: string,
  old: Stats | undefined,
  write: (file: FileHandle) => Promise<void>,
): Promise<void> {
  if (old) await access(target, constants.W_OK);
  const { path: temporary, file } = await createTemporary(dirname(target), old ? 0o600 : 0o666);
  try {
    try {
      await write(file);
      if (old) {
        await copyPermissions(file, old);
        // The old content must not go before the new is on the disk.
        await file.datasync();
      }
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } finally {
    removeTemporary(temporary);
  }
}

/**
 * Lets `work` write to a file, which is replaced atomically at the end or not at all. A device, or a descriptor that is
 * already open, is written directly.
 */
export async function writeTo(path: string | undefined, work: (sink: OutputWriter) => Promise<void>): Promise<void> {
  if (path === undefined || path === '-' || path === '/dev/stdout') return work(standardOutput());
  const into = (file: FileHandle) => runWithWriter(path, (bytes) => file.writeFile(bytes), work);
  try {
    const destination = await destinationOf(path);
    if (destination.kind === 'file') return await replaceFile(destination.path, destination.old, into);
    if (destination.kind === 'descriptor') {
      const { descriptor } = destination;
      const write: OutputWriter['write'] =
        descriptor === 1 ? standardOutput().write : (bytes) => promisify(writeFile)(descriptor, bytes);
      return await runWithWriter(path, write, work);
    }
    const device = await open(path, 'w');
    await into(device).finally(() => device.close());
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? systemError(error, 'write', path) : error;
  }
}

const PRINT_LENGTH = 1 << 16;

/** Writes pieces of text as they are made. */
export async function printAll(pieces: Iterable<string>): Promise<void> {
  const sink = standardOutput();
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < PRINT_LENGTH) continue;
    await sink.write(Buffer.from(text));
    text = '';
  }
  await sink.write(Buffer.from(text));
}
