/** Working memory up to this size is kept for the life of the program. */
const KEPT_BYTES = 2097152;

/**
 * More, up to 512 MB, is kept until the next full garbage collection, because touching fresh pages can take longer
 * than the sort that uses them. Past that it is let go at once: a weak reference pins it until the task ends.
 */
const CACHED_BYTES = 536870912;

/** Idle working memory, one small piece and one large. A piece that is taken is gone, so nested calls never share. */
export class IdleMemory<T extends object> {
  private small: T | undefined = undefined;
  private large: WeakRef<T> | undefined = undefined;

  /** A piece for a job of about `bytes`. Small jobs leave the large piece alone, so that it can be collected. */
  take(bytes: number): T | undefined {
    let piece = bytes > KEPT_BYTES / 4 ? this.large?.deref() : undefined;
    if (piece) {
      this.large = undefined;
    } else {
      piece = this.small;
      this.small = undefined;
    }
    return piece;
  }

  keep(piece: T, bytes: number): void {
    if (bytes <= KEPT_BYTES) this.small = piece;
    else if (bytes <= CACHED_BYTES && typeof WeakRef === 'function') this.large = new WeakRef(piece);
  }
}
