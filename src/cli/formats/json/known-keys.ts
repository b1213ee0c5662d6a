import type { TextKernel } from '../../scan/kernel.js';

/** The kernel searches the keys linearly, so it is given at most this many. */
const MAX_KEYS = 256;
const KEY_BYTES = 20;

/** The keys that a scanner has met, in the form of kernels/text/json.ts. */
export class KnownKeys {
  private readonly keys = new Map<string, { bytes: Buffer; fields: number[] }>();
  /** An id for each object that contains requested fields, by its path prefix. The record itself is 0. */
  private readonly levels = new Map([['', 0]]);
  private stored: { kernel: TextKernel; known: number; count: number } | undefined;

  /**
   * Registers a key: its raw bytes, the path prefix of its parent object, its column, and in `inner` the prefix of its
   * value if that has to be scanned for nested fields.
   */
  add(key: Buffer, prefix: string, column: number, inner = ''): void {
    const { keys } = this;
    if (keys.size === MAX_KEYS) return;
    const spelling = `"${key.toString('latin1')}"`;
    const fields = [column, this.levelOf(prefix), this.levelOf(inner)];
    if (!keys.has(spelling + prefix)) keys.set(spelling + prefix, { bytes: Buffer.from(spelling, 'latin1'), fields });
  }

  /** Puts the keys in the kernel's memory, as many as fit, and returns that number. */
  storeIn(kernel: TextKernel): number {
    const { stored, keys } = this;
    if (stored?.kernel === kernel && stored.known === keys.size) return stored.count;
    const memory = kernel.jsonKeys;
    let count = 0;
    let at = MAX_KEYS * KEY_BYTES;
    for (const { bytes, fields } of keys.values()) {
      if (at + bytes.length > memory.length) break;
      for (const [i, word] of [memory.byteOffset + at, bytes.length, ...fields].entries())
        memory.writeInt32LE(word, count * KEY_BYTES + 4 * i);
      at += bytes.copy(memory, at);
      count++;
    }
    this.stored = { kernel, known: keys.size, count };
    return count;
  }

  private levelOf(prefix: string): number {
    if (!this.levels.has(prefix)) this.levels.set(prefix, this.levels.size);
    return this.levels.get(prefix) as number;
  }
}
