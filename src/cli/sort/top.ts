// What `--top` keeps: the first entries of each group, or without `-g` of all as one group.

import { grown } from '../../grow.js';
import { GROUP_BYTES, groupOf, HEADER_BYTES, keyLengthOf, sizeOf, viewOf } from './entries.js';

/** A double holds this many bytes of a key. */
const PREFIX_BYTES = 6;

/** For each group that has enough entries, the key prefix of the last one wanted. Greater keys can be dropped. */
export class TopBounds {
  private bounds = new Float64Array(0);

  constructor(private readonly grouped: boolean) {}

  set(entries: DataView, at: number): void {
    const group = this.grouped ? groupOf(entries, at) : 0;
    this.bounds = grown(this.bounds, group + 1, Infinity);
    this.bounds[group] = this.prefixOf(entries, at);
  }

  excludes(entries: DataView, at: number): boolean {
    const group = this.grouped ? groupOf(entries, at) : 0;
    return group < this.bounds.length && this.prefixOf(entries, at) > this.bounds[group];
  }

  private prefixOf(entries: DataView, at: number): number {
    const skipped = this.grouped ? GROUP_BYTES : 0;
    const start = at + HEADER_BYTES + skipped;
    const length = keyLengthOf(entries, at) - skipped;
    if (length >= PREFIX_BYTES) return entries.getUint32(start) * 65_536 + entries.getUint16(start + 4);
    let prefix = 0;
    for (let i = 0; i < PREFIX_BYTES; i++) prefix = prefix * 256 + (i < length ? entries.getUint8(start + i) : 0);
    return prefix;
  }
}

/** Keeps the first `top` entries of each group from sorted entries, which may come in several buffers. */
export class TopLimit {
  private group = 0;
  private wanted: number;

  constructor(
    private readonly top: number,
    private readonly grouped: boolean,
    private readonly bounds?: TopBounds,
  ) {
    this.wanted = top;
  }

  get isDone(): boolean {
    return this.wanted === 0 && (!this.grouped || this.top === 0);
  }

  /** The entries that are wanted, moved to the front of their buffer. */
  keep(entries: Buffer): Buffer {
    const view = viewOf(entries);
    let length = 0;
    // The entries from `start` on are wanted, and have yet to be moved.
    let start = 0;
    let at = 0;
    for (let size = 0; at < entries.length && !this.isDone; at += size) {
      size = sizeOf(view, at);
      if (this.grouped && groupOf(view, at) !== this.group) [this.group, this.wanted] = [groupOf(view, at), this.top];
      if (this.wanted > 0) {
        if (--this.wanted === 0) this.bounds?.set(view, at);
        continue;
      }
      if (at > start) entries.copyWithin(length, start, at);
      length += at - start;
      start = at + size;
    }
    entries.copyWithin(length, start, at);
    return entries.subarray(0, length + at - start);
  }
}
