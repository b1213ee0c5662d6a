import { type Chunks, nextOf } from '../io/input.js';
import { LF } from '../scan/plan.js';
import { copyBytes } from '../scan/room.js';

/** Cuts input into chunks that end at a line feed. Where they end depends on the bytes alone, not on how they arrive. */
export class Cutter {
  done = false;
  private piece: Buffer = Buffer.alloc(0);
  /** What followed the last line feed of the chunk before. */
  private carried: Buffer = Buffer.alloc(0);

  constructor(private readonly source: Chunks) {}

  /** Writes the next chunk, and behind it the line feed that scanners need. Returns its length. */
  async fill(bytes: Buffer): Promise<number> {
    const room = bytes.length - 1;
    let length = this.carried.copy(bytes);
    while (length < room && !this.done) {
      if (this.piece.length === 0) {
        const next = await nextOf(this.source);
        this.done = !next;
        this.piece = next ?? this.piece;
      }
      const copied = copyBytes(this.piece, 0, Math.min(this.piece.length, room - length), bytes, length);
      this.piece = this.piece.subarray(copied);
      length += copied;
    }
    const end = this.done ? length : bytes.lastIndexOf(LF, length - 1) + 1 || length;
    this.carried = Buffer.from(bytes.subarray(end, length));
    bytes[end] = LF;
    return end;
  }
}
