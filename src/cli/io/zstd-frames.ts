// Walks the frames and blocks of zstd, as RFC 8878 lays them out. The decoders stop after one frame, or silently accept
// a truncated one, so each is given one frame at a time.

import { MAX_ZSTD_WINDOW } from '../limits.js';
import { CHUNK_BYTES, type Chunks, nextOf } from './input.js';

const FRAME = 0xfd2fb528;
const SKIPPABLE = 0x184d2a5;
const RLE_BLOCK = 1;

export class FrameReader {
  private buffered: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: Chunks) {}

  /** Goes to the next frame that has content. False at the end of the input. */
  async hasFrame(): Promise<boolean> {
    while (await this.ensureBuffered(1)) {
      const magic = (await this.peek(4)).readUInt32LE();
      if (magic === FRAME) return true;
      if (magic >>> 4 !== SKIPPABLE) throw new Error('other bytes follow its last frame');
      for (let left = (await this.take(8)).readUInt32LE(4); left > 0; left -= CHUNK_BYTES)
        await this.take(Math.min(left, CHUNK_BYTES));
    }
    return false;
  }

  /** The bytes of the current frame. Unlike other chunks, these are never overwritten. */
  async *frame(): Chunks {
    const flags = (await this.peek(5))[4];
    const isOneSegment = (flags & 0x20) !== 0;
    const sizeBytes = [+isOneSegment, 2, 4, 8][flags >> 6];
    const header = await this.take(5 + +!isOneSegment + [0, 1, 2, 4][flags & 3] + sizeBytes);
    const window = isOneSegment
      ? header.readUIntLE(header.length - sizeBytes, Math.min(sizeBytes, 6))
      : 2 ** (10 + (header[5] >> 3)) * (1 + (header[5] & 7) / 8);
    if (window > MAX_ZSTD_WINDOW)
      throw new Error(
        `its window is longer than the limit of ${MAX_ZSTD_WINDOW >> 20} MB; pipe it through zstd -dc --long=31`,
      );
    yield header;
    for (let isLast = false; !isLast; ) {
      const block = (await this.peek(3)).readUIntLE(0, 3);
      isLast = (block & 1) === 1;
      const checksum = isLast && flags & 4 ? 4 : 0;
      yield await this.take(3 + (((block >> 1) & 3) === RLE_BLOCK ? 1 : block >> 3) + checksum);
    }
  }

  private async ensureBuffered(length: number): Promise<boolean> {
    while (this.buffered.length < length) {
      const chunk = await nextOf(this.chunks);
      if (!chunk) return false;
      this.buffered = Buffer.concat([this.buffered, chunk]);
    }
    return true;
  }

  private async peek(length: number): Promise<Buffer> {
    if (!(await this.ensureBuffered(length))) throw new Error('it is cut short');
    return this.buffered.subarray(0, length);
  }

  private async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    this.buffered = this.buffered.subarray(length);
    return bytes;
  }
}
