import type { IsAny, Key, KeyOption, KeyValue, PropertyOf, ValueAt } from '../input/key-types.js';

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

/** Any value, in a form that `InferredCompare` can tell from `unknown`. */
type AnyKey = NonNullable<unknown> | null | undefined;

type KeyNamed<T, P> = { key: P; compare?: Compare<ValueAt<T, P>> | undefined };
type AnyKeyNamed<T, Names extends PropertyKey> = { [P in Names]: KeyNamed<T, P> }[Names];

/** A key with a matching comparator. A key function's result is not inferred here, so its comparator needs types. */
export type KeyAndCompare<T> =
  | AnyKeyNamed<T, PropertyOf<T>>
  // This member exists only while `T` is generic, and lets a call infer the name.
  | ([T] extends [never] ? { key: PropertyOf<T>; compare?: undefined } : never)
  // While `T` is generic, a `keyof T` fits only this member.
  | AnyKeyNamed<T, keyof T>
  | { key: (item: T) => AnyKey; compare?: Compare<never> | undefined }
  | { key?: undefined; compare?: Compare<T> | undefined };

/** One column of `by`. */
export type Column<T> = Key<T> | (RuleOptions & KeyAndCompare<T>);

/**
 * The comparator of a call whose key was inferred. Options whose type was declared beforehand accept any comparator.
 * `& {}` makes TypeScript infer `K` from the key rather than from the comparator.
 */
export type InferredCompare<T, K, P> = Compare<
  [AnyKey, null, IsAny<K>] extends [K, Extract<K, null>, false] ? never : KeyValue<T, K & {}, P>
>;
export interface InferredComparatorOptions<T, K = never, P = never> extends KeyOption<T, K, P>, RuleOptions {
  /** A comparator on keys. It never sees a missing one. */
  compare?: InferredCompare<T, K, P> | undefined;
  /** Columns to order by, the most significant first. */
  by?: readonly Column<T>[] | undefined;
}

export interface InferredOrderOptions<T, K = never, P = never> extends InferredComparatorOptions<T, K, P> {
  /** Precomputed keys, one per item of the whole input. */
  keyValues?: Iterable<K> | undefined;
}

export interface RangeOptions {
  /** The first index of the range, as in `slice`. */
  start?: number | undefined;
  /** The index after its last, as in `slice`. */
  end?: number | undefined;
}

export interface InferredSortOptions<T, K = never, P = never> extends InferredOrderOptions<T, K, P>, RangeOptions {}

/** The options of `comparator`, `insort` and `mergeSorted`, for items of the type `T`. */
export type ComparatorOptions<T> = RuleOptions & KeyAndCompare<T> & { by?: readonly Column<T>[] | undefined };

/** The options of `argsort`, `isSorted`, `smallest` and similar functions. */
export type OrderOptions<T> = ComparatorOptions<T> & { keyValues?: Iterable<AnyKey> | undefined };

/** The options of `sort` and `sorted`. */
export type SortOptions<T> = OrderOptions<T> & RangeOptions;

/** The options of `bisectLeft` and `bisectRight`. */
export type BisectOptions<T> = ComparatorOptions<T> & RangeOptions;

/** The keys that a column of `by` reads. */
export type ColumnKey<T, C> = C extends (item: never) => infer K
  ? K
  : C extends PropertyKey
    ? ValueAt<T, C>
    : C extends { key: infer Key }
      ? ColumnKey<T, Key>
      : T;
