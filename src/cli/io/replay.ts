import type { Chunks, Input } from './input.js';
import { nextOf } from './input.js';
import { Spool } from './spool.js';

/** A pipe that can be read again from its start. `room` is how much of it stays in memory. */
export class Replay implements Input {
  readonly name: string;
  readonly repeatable = true;
  readonly size: number;
  private readonly source: Chunks;
  private readonly spool: Spool;
  /** The read that is under way. A reader that has been dropped may have started it. */
  private reading: Promise<Buffer | undefined> | undefined;

  constructor(pipe: Input, room: number) {
    this.name = pipe.name;
    this.size = pipe.size;
    this.source = pipe.chunks();
    this.spool = new Spool(room);
  }

  async *chunks(): Chunks {
    await this.reading;
    yield* this.spool.chunks();
    for (;;) {
      this.reading = this.readOn();
      const piece = await this.reading;
      if (!piece) return;
      yield piece;
    }
  }

  async close(): Promise<void> {
    await this.source.return();
    await this.spool.close();
  }

  private async readOn(): Promise<Buffer | undefined> {
    const piece = await nextOf(this.source);
    if (piece) await this.spool.write(piece);
    return piece;
  }
}
