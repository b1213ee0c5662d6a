import type { Chunks, Input } from './input.js';
import { nextOf } from './input.js';
import { Spool } from './spool.js';

/**
 * A pipe that can be read again from its start. About `memoryBytes` of it stay in memory, and the rest goes to disk.
 */
export class Replay implements Input {
  readonly name: string;
  readonly repeatable = true;
  readonly size: number;
  private readonly source: Chunks;
  private readonly spool: Spool;
  /** The read in progress. An abandoned `chunks` iterator may have started it. */
  private reading: Promise<Buffer | undefined> | undefined;

  constructor(pipe: Input, memoryBytes: number) {
    this.name = pipe.name;
    this.size = pipe.size;
    this.source = pipe.chunks();
    this.spool = new Spool(memoryBytes);
  }

  async *chunks(): Chunks {
    await this.reading;
    yield* this.spool.chunks();
    for (;;) {
      this.reading = this.readNext();
      const piece = await this.reading;
      if (!piece) return;
      yield piece;
    }
  }

  async close(): Promise<void> {
    await this.source.return();
    await this.spool.close();
  }

  private async readNext(): Promise<Buffer | undefined> {
    const piece = await nextOf(this.source);
    if (piece) await this.spool.write(piece);
    return piece;
  }
}
