/**
 * Values by index, in the form of the library or in that of the command. Each has a double, its head, which orders as
 * the value does but may tie with that of another. Where there is no value, the head is NaN.
 *
 * Of another list, the methods read only fields, so that list may have been sent from another thread.
 */
export interface ValueList<List> {
  heads: Float64Array;
  /** What the heads leave out. It is falsy while they say all. */
  readonly extras: unknown;
  /** Makes room. New places have no value. */
  reserve(count: number): void;
  /** Forgets the extras, before the first `count` places are filled anew. */
  clear(count: number): void;
  /** Overwrites a place with a value of `source`. */
  assign(index: number, source: List, from: number): void;
  /** Negative if one of these values goes before one of `other`, and 0 if they are equal. */
  compare(index: number, other: List, at: number): number;
}

/** Makes an empty list of one form. */
export type ListClass<List> = new (capacity: number) => List;
