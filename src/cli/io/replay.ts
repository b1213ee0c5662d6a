import type { Chunks, Input } from './input.js';
import { ScratchFile } from './scratch.js';

/** A pipe that can be read again from its start. It keeps its first bytes in memory and the others on disk. */
export class Replay implements Input {
  readonly name: string;
  readonly repeatable = true;
  private readonly source: Chunks;
  private readonly kept: Buffer[] = [];
  private readonly overflow = new ScratchFile();

  constructor(
    pipe: Input,
    private room: number,
  ) {
    this.name = pipe.name;
    this.source = pipe.chunks();
  }

  async *chunks(): Chunks {
    yield* this.kept;
    yield* this.overflow.read(0, this.overflow.size);
    // Not `for await`, which would close the pipe when a reader stops early.
    for (let next = await this.source.next(); !next.done; next = await this.source.next()) {
      // A stream hands out pieces that are never overwritten, so they need no copy.
      if (this.room > 0) this.kept.push(next.value);
      else await this.overflow.write(next.value);
      this.room -= next.value.length;
      yield next.value;
    }
  }

  async close(): Promise<void> {
    await this.source.return();
    await this.overflow.close();
  }
}
