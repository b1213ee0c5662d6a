import type { Chunks } from './input.js';
import type { OutputWriter } from './output.js';
import { ScratchFile } from './scratch.js';

/** Bytes that are kept for later: the first of them in memory, and the others on disk. */
export class Spool implements OutputWriter {
  private kept: Buffer[] = [];
  private overflow = new ScratchFile();

  constructor(private memoryLeft: number) {}

  async write(bytes: Buffer): Promise<void> {
    if (this.memoryLeft > 0) this.kept.push(Buffer.from(bytes));
    else await this.overflow.write(bytes);
    this.memoryLeft -= bytes.length;
  }

  async *chunks(): Chunks {
    yield* this.kept;
    yield* this.overflow.read(0, this.overflow.size);
  }

  /** Drops all that is kept. The spool can be filled again. */
  async close(): Promise<void> {
    await this.overflow.close();
    this.kept = [];
    this.overflow = new ScratchFile();
  }
}
