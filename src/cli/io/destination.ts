import type { Stats } from 'node:fs';
import { readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { CommandError } from '../messages.js';

/** What an output path refers to. */
export type Destination =
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  | { readonly kind: 'device' }
  | { readonly kind: 'file'; readonly path: string; readonly old: Stats | undefined };

const DESCRIPTORS = new RegExp(`^(/dev|/proc/${process.pid}(/task/\\d+)?)/fd$`);

function statIfExists(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
}

/**
 * Follows symbolic links to the final path, which need not exist, or to the open descriptor that the path names. The OS
 * resolves each folder, because removing `..` textually goes wrong after a symbolic link.
 */
async function resolveLinks(path: string, file: string): Promise<string | number> {
  if (path === '' || path.endsWith('/') || path.endsWith(sep))
    throw new CommandError('cannot write: the name is not that of a file', { file });
  const folder = await realpath(dirname(path));
  const name = basename(path);
  if (DESCRIPTORS.test(folder) && /^\d+$/.test(name)) return Number(name);
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, name);
  return resolveLinks(isAbsolute(link) ? link : folder + sep + link, file);
}

export async function destinationOf(path: string): Promise<Destination> {
  // This comes first because it throws on a cycle of links, which `resolveLinks` would follow for ever.
  const old = await statIfExists(path);
  const target = await resolveLinks(path, path);
  // A pipe is reopened, since the inherited descriptor may be non-blocking.
  if (typeof target === 'number' && (target === 1 || !old || old.isFile() || old.isSocket()))
    return { kind: 'descriptor', descriptor: target };
  if (typeof target === 'number' || (old && !old.isFile())) return { kind: 'device' };
  const named = await statIfExists(target);
  if (named?.ino !== old?.ino || named?.dev !== old?.dev)
    throw new CommandError('cannot write: the file that it leads to has no name to replace', { file: path });
  return { kind: 'file', path: target, old };
}
