import { createRequire } from 'node:module';
import { CommandError } from './messages.js';

/** Loads a dependency when a file first needs it, so that it adds nothing to start-up time. */
export function loadLibrary<Exports>(name: string): Exports {
  try {
    return createRequire(import.meta.url)(name);
  } catch (error) {
    throw new CommandError(`cannot load ${name}, which this file needs: ${(error as Error).message.split('\n')[0]}`);
  }
}

export function loadZlib(): typeof import('node:zlib') {
  return loadLibrary('node:zlib');
}

/** The file that worker threads run. */
export function workerPath(): string {
  return createRequire(import.meta.url).resolve('#worker');
}
