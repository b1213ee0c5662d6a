import type { Stats } from 'node:fs';
import { readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { CommandError } from '../messages.js';

/** What a path for output stands for. */
export type Destination =
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  | { readonly kind: 'device' }
  | { readonly kind: 'file'; readonly path: string; readonly old: Stats | undefined };

const DESCRIPTORS = new RegExp(`^(/dev|/proc/${process.pid}(/task/\\d+)?)/fd$`);

function statIfThere(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
}

/**
 * The name that a path leads to through symbolic links, whether or not a file has it, or the open descriptor that it
 * names. The system resolves each folder: taking `..` out by the text goes wrong behind a link.
 */
async function follow(path: string, file: string): Promise<string | number> {
  if (path === '' || path.endsWith('/') || path.endsWith(sep))
    throw new CommandError('cannot write: the name is not that of a file', { file });
  const folder = await realpath(dirname(path));
  const name = basename(path);
  if (DESCRIPTORS.test(folder) && /^\d+$/.test(name)) return Number(name);
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, name);
  return follow(isAbsolute(link) ? link : folder + sep + link, file);
}

export async function destinationOf(path: string): Promise<Destination> {
  // This comes first because it refuses a loop of links.
  const old = await statIfThere(path);
  const target = await follow(path, path);
  // A pipe is opened anew, since the descriptor that we were handed may be one that does not wait.
  if (typeof target === 'number' && (target === 1 || !old || old.isFile() || old.isSocket()))
    return { kind: 'descriptor', descriptor: target };
  if (typeof target === 'number' || (old && !old.isFile())) return { kind: 'device' };
  const named = await statIfThere(target);
  if (named?.ino !== old?.ino || named?.dev !== old?.dev)
    throw new CommandError('cannot write: the file that it leads to has no name to replace', { file: path });
  return { kind: 'file', path: target, old };
}
