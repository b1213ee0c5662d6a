import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { FORMATS } from '../formats/formats.js';
import { isArchiveOrZstd } from '../io/decompress.js';
import { CommandError } from '../messages.js';

function signatureOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const head = Buffer.alloc(8);
    return head.toString('hex', 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** Whether a file is one of the inputs, and is in a form that `sort` reads but does not write. */
function isUnwritableInput(output: string, inputs: readonly string[]): boolean {
  try {
    const target = statSync(output);
    const statuses = (inputs.length > 0 ? inputs : ['-']).map((path) => (path === '-' ? fstatSync(0) : statSync(path)));
    if (!target.isFile() || !statuses.some(({ dev, ino }) => dev === target.dev && ino === target.ino)) return false;
    const signature = signatureOf(output);
    return (
      isArchiveOrZstd(signature) || FORMATS.some((format) => format.recognises?.({ signature, archive: undefined }))
    );
  } catch {
    // A file that cannot be examined here is reported later, when it is read or written.
    return false;
  }
}

/** Refuses to write text to a file whose name or current content implies another format. */
export function checkOutput(output: string | undefined, inputs: readonly string[]): void {
  if (output === undefined || output === '-') return;
  if (/\.(parquet|xlsx|zip|zst)$/i.test(output) || isUnwritableInput(output, inputs))
    throw new CommandError(
      'cannot write: sort writes only text, plain or with gzip; give -o another name, such as out.csv',
      { file: output },
    );
}
