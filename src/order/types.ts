import type { Key, KeyOptions, KeyValue, PropertyOf, ValueAt } from '../input/types.js';

export type Compare<K> = (a: NonNullable<K>, b: NonNullable<K>) => number | bigint;

export type Collation = 'codepoint' | 'caseless' | 'natural' | Intl.Collator;

export interface RuleOptions {
  /** Descending. Ties still keep their input order. */
  reverse?: boolean | undefined;
  /** Where missing keys go, in either direction: `'last'` by default. */
  missing?: 'last' | 'first' | 'throw' | undefined;
  /** The order of strings: by UTF-16 code units unless given. */
  collate?: Collation | undefined;
}

/** One column of `by`. */
export type Column<T> =
  | Key<T>
  | (RuleOptions &
      (
        | { [P in PropertyOf<T>]: { key: P; compare?: Compare<ValueAt<T, P>> | undefined } }[PropertyOf<T>]
        | { key: (item: T) => unknown; compare?: Compare<never> | undefined }
        | { key?: undefined; compare?: Compare<T> | undefined }
      ));

export interface ComparatorOptions<T, K = never, P = never> extends KeyOptions<T, K, P>, RuleOptions {
  /** A comparator on keys. It never sees a missing one. */
  compare?: Compare<KeyValue<T, K, P>> | undefined;
  /** Columns to order by, the most significant first. */
  by?: readonly Column<T>[] | undefined;
}

export interface OrderOptions<T, K = never, P = never> extends ComparatorOptions<T, K, P> {
  /** Precomputed keys, one per item of the whole input. */
  keyValues?: Iterable<K> | undefined;
}

export interface RangeOptions {
  /** The first index of the range, as in `slice`. */
  start?: number | undefined;
  /** The index after its last, as in `slice`. */
  end?: number | undefined;
}

export interface SortOptions<T, K = never, P = never> extends OrderOptions<T, K, P>, RangeOptions {}
