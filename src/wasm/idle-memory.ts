/** Working memory up to this size is kept for the life of the program. */
const MAX_KEPT_BYTES = 2097152;

/**
 * Larger memory, up to 512 MB, is kept until the next full garbage collection, because touching fresh pages can take
 * longer than the sort that uses them. Past that it is dropped at once, since a WeakRef would pin it until the task
 * ends.
 */
const MAX_CACHED_BYTES = 536870912;

/** Caches one small and one large piece of working memory. Taking a piece removes it, so nested calls never share. */
export class IdleMemory<T extends object> {
  private small: T | undefined = undefined;
  private large: WeakRef<T> | undefined = undefined;

  /** A piece for a job of about `bytes`. Small jobs leave the large piece alone, so that it can be collected. */
  take(bytes: number): T | undefined {
    let piece = bytes > MAX_KEPT_BYTES / 4 ? this.large?.deref() : undefined;
    if (piece) {
      this.large = undefined;
    } else {
      piece = this.small;
      this.small = undefined;
    }
    return piece;
  }

  keep(piece: T, bytes: number): void {
    if (bytes <= MAX_KEPT_BYTES) this.small = piece;
    else if (bytes <= MAX_CACHED_BYTES && typeof WeakRef === 'function') this.large = new WeakRef(piece);
  }
}
