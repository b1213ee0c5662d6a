import { unlinkSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { sep } from 'node:path';
import { systemError } from '../messages.js';
import { type Chunks, type OpenFile, readFileRange } from './input.js';
import { readSource } from './source.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Files to remove if the process ends before it is done with them. */
const unfinished = new Set<string>();
let hasExitHandlers = false;

/** `open` calls in progress. Clean-up waits for them, or a file could be created after its removal. */
const openings = new Set<Promise<FileHandle>>();

/** Removes a file that `createTemporary` made, if it is still there. */
export function removeTemporary(path: string): void {
  unfinished.delete(path);
  try {
    unlinkSync(path);
  } catch {
    // It was renamed, or never made.
  }
}

function installExitHandlers(): void {
  const removeAll = () => unfinished.forEach(removeTemporary);
  process.on('exit', removeAll);
  for (const signal of SIGNALS) {
    process.once(signal, async () => {
      while (openings.size > 0) await Promise.allSettled(openings);
      removeAll();
      // With the handler gone, the signal ends the process in the way that a shell expects.
      process.kill(process.pid, signal);
    });
  }
}

/** Makes a new file in `folder`, which is removed when the process ends unless it has been renamed by then. */
export async function createTemporary(folder: string, mode: number): Promise<{ path: string; file: FileHandle }> {
  if (!hasExitHandlers) installExitHandlers();
  hasExitHandlers = true;
  // `path.join` would remove `..` textually, which goes wrong after a symbolic link.
  const path = `${folder}${sep}.ordstat-${crypto.randomUUID()}`;
  unfinished.add(path);
  const opening = open(path, 'wx+', mode);
  openings.add(opening);
  return { path, file: await opening.finally(() => openings.delete(opening)) };
}

/** A temporary file that is unlinked at once, so that not even a killed process leaves it behind. */
export class ScratchFile {
  size = 0;
  private file: FileHandle | undefined;

  async write(bytes: Buffer): Promise<void> {
    try {
      if (!this.file) {
        const { path, file } = await createTemporary(tmpdir(), 0o600);
        removeTemporary(path);
        this.file = file;
      }
      await this.file.writeFile(bytes);
      this.size += bytes.length;
    } catch (error) {
      throw systemError(error, 'write a temporary file (TMPDIR chooses the folder)', tmpdir());
    }
  }

  /** The file, once something has been written. */
  asOpenFile(name: string): OpenFile {
    return { name, descriptor: (this.file as FileHandle).fd, size: this.size };
  }

  async *read(from: number, to: number): Chunks {
    if (this.file) yield* readFileRange(this.file, from, to);
  }

  /** Fills a buffer with the bytes from a position on. */
  readInto(buffer: Buffer, from: number): Buffer {
    const { file, size } = this;
    if (file) readSource({ name: tmpdir(), descriptor: file.fd, size }, from, from + buffer.length, buffer, 0);
    return buffer;
  }

  async close(): Promise<void> {
    await this.file?.close();
  }
}
