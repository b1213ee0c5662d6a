/**
 * A list of values, which the library and the command each implement. Each value has a double, its head, which orders
 * as the value does but may tie with that of a different value. The head of a missing value is NaN.
 *
 * The methods read only data fields of another list, so that list may have been sent from another thread.
 */
export interface ValueList<List> {
  heads: Float64Array;
  /** Whatever the heads alone do not represent. It is falsy as long as they represent every value in full. */
  readonly extras: unknown;
  /** Grows to hold `count` values. The new ones are missing. */
  reserve(count: number): void;
  /** Discards the extras, before the first `count` values are overwritten. */
  clear(count: number): void;
  /** Overwrites the value at `index` with a value of `source`. */
  assign(index: number, source: List, from: number): void;
  /** Negative if one of these values goes before one of `other`, and 0 if they are equal. */
  compare(index: number, other: List, at: number): number;
}

/** The constructor of an implementation of `ValueList`. It makes an empty list. */
export type ListClass<List> = new (capacity: number) => List;
