// Random access to an input's bytes, from any thread.

import { readSync } from 'node:fs';
import { CommandError, systemError } from '../messages.js';
import { showProgress } from '../progress.js';
import { bytesOf, copyBytes } from '../scan/buffers.js';
import { type Chunks, nextOf, type OpenFile } from './input.js';

/** An open file, or a ring buffer with a stream's latest bytes, each at its position modulo the ring's length. */
export type ByteSource = OpenFile | { readonly ring: Uint8Array };

export function readSource(source: ByteSource, from: number, to: number, target: Buffer, at: number): void {
  for (let position = from; position < to; ) {
    const place = at + position - from;
    if ('ring' in source) {
      const start = position % source.ring.length;
      position += copyBytes(source.ring, start, Math.min(start + to - position, source.ring.length), target, place);
      continue;
    }
    try {
      const length = readSync(source.descriptor, target, place, to - position, position);
      if (length === 0) throw new CommandError('cannot read: it was cut short while being read', { file: source.name });
      position += length;
    } catch (error) {
      throw systemError(error, 'read', source.name);
    }
  }
}

/** The main thread's handle on a source, through which it makes bytes available. */
export interface ByteSupply {
  readonly source: ByteSource;
  /** Where the input ends, or `Infinity` while that is not known. */
  readonly end: number;
  /** How many bytes past the current position may be fetched. */
  readonly maxLookahead: number;
  /** Makes the bytes up to `to` readable, and returns how far it got. On a read error it stops without throwing. */
  fetch(to: number): Promise<number>;
  /** Declares that the bytes up to `position` are needed now. Throws the read error if `fetch` failed before there. */
  requireUpTo(position: number): void;
}

/** A file is read as far as it went when it was opened. */
export function fileSupply(source: OpenFile): ByteSupply {
  const end = source.size;
  const requireUpTo = (position: number) => showProgress('read', position, end);
  return { source, end, maxLookahead: Infinity, fetch: async (to) => Math.min(to, end), requireUpTo };
}

export class StreamSupply implements ByteSupply {
  readonly source: ByteSource;
  end = Infinity;
  private readonly ring: Buffer;
  private filled = 0;
  private rest: Buffer | undefined;
  private failure: [unknown] | undefined;

  /** The ring also keeps `behind` bytes before the current position. */
  constructor(
    private readonly chunks: Chunks,
    readonly maxLookahead: number,
    behind: number,
  ) {
    this.ring = bytesOf(new Uint8Array(new SharedArrayBuffer(maxLookahead + behind)));
    this.source = { ring: this.ring };
  }

  async fetch(to: number): Promise<number> {
    const { ring } = this;
    try {
      while (this.filled < Math.min(to, this.end) && !this.failure) {
        const piece = this.rest?.length ? this.rest : await nextOf(this.chunks);
        if (!piece) this.end = this.filled;
        const at = this.filled % ring.length;
        const length = piece
          ? copyBytes(piece, 0, Math.min(piece.length, to - this.filled, ring.length - at), ring, at)
          : 0;
        this.rest = piece?.subarray(length);
        this.filled += length;
      }
    } catch (error) {
      // Deferred to `requireUpTo`, so that an error in an earlier record is reported first.
      this.failure = [error];
    }
    return Math.min(to, this.filled);
  }

  requireUpTo(position: number): void {
    if (this.failure && position > this.filled) throw this.failure[0];
  }
}
