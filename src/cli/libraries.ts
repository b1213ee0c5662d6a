import { createRequire } from 'node:module';
import { CommandError } from './messages.js';

/** The file from which dependencies are found. A worker has none of its own, and is told this one. */
export const OWN_URL: string = import.meta.url;

/** Loads a dependency when a file first needs it, so that the command starts no slower for having it. */
export function loadLibrary<Exports>(name: string, from: string = OWN_URL): Exports {
  try {
    return createRequire(from)(name);
  } catch (error) {
    throw new CommandError(`cannot load ${name}, which this file needs: ${(error as Error).message.split('\n')[0]}`);
  }
}

/** One of Node's own modules, at the first use. */
export function loadZlib(from?: string): typeof import('node:zlib') {
  return loadLibrary('node:zlib', from);
}
