import { constants, fstatSync, type Stats, writeFile } from 'node:fs';
import { access, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { systemError } from '../messages.js';
import { clearProgress, showProgress } from '../progress.js';
import { createTemporary, removeTemporary } from './scratch.js';

/** Takes bytes, one write at a time. The caller may reuse them once the write has finished. */
export interface Sink {
  write(bytes: Buffer): Promise<void>;
}

/** Standard output. */
export function standardOutput(): Sink {
  // A file is written in the background. A pipe or a terminal may be non-blocking, which only the stream handles.
  const isFile = fstatSync(1).isFile();
  return {
    write: (bytes) =>
      new Promise((done, fail) => {
        const settle = (error?: Error | null) => (error ? fail(systemError(error, 'write', 'stdout')) : done());
        clearProgress();
        if (isFile) writeFile(1, bytes, settle);
        else process.stdout.write(bytes, settle);
      }),
  };
}

function fileSink(file: FileHandle, path: string): Sink {
  // Gzip members that follow each other make one gzip file.
  const pack = /\.gz$/i.test(path) ? promisify(gzip) : undefined;
  let done = 0;
  return {
    async write(bytes) {
      await file.writeFile(pack ? await pack(bytes) : bytes);
      done += bytes.length;
      showProgress('wrote', done, 0);
    },
  };
}

/** The file that a path leads to through symbolic links, whether or not that file exists. */
async function follow(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : follow(resolve(await realpath(dirname(path)), link));
}

async function replaceFile(path: string, old: Stats | undefined, work: (sink: Sink) => Promise<void>): Promise<void> {
  const target = await follow(path);
  if (old) await access(target, constants.W_OK);
  const { path: draft, file } = await createTemporary(dirname(target), old ? 0o600 : 0o666);
  try {
    try {
      await work(fileSink(file, path));
      if (old) {
        // Only a privileged user may give a file away.
        await file.chown(old.uid, old.gid).catch(() => {});
        await file.chmod(old.mode & 0o777);
        // The old content must not go before the new is on the disk.
        await file.datasync();
      }
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } finally {
    removeTemporary(draft);
  }
}

/** Lets `work` write to a file, which changes in one step at the end or not at all. A device is written directly. */
export async function writeTo(path: string | undefined, work: (sink: Sink) => Promise<void>): Promise<void> {
  if (path === undefined || path === '-' || path === '/dev/stdout') return work(standardOutput());
  try {
    const old = await stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
    if (!old || old.isFile()) return await replaceFile(path, old, work);
    const device = await open(path, 'w');
    await work(fileSink(device, path)).finally(() => device.close());
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? systemError(error, 'write', path) : error;
  }
}
