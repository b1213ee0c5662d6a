/** Any typed array. */
export type TypedArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | BigInt64Array
  | BigUint64Array;

/** The property names and indices of an item, or of any member of a union of items. */
export type PropertyOf<T> = unknown extends T ? PropertyKey : T extends null | undefined ? never : keyof T;

/** What a property name or index reads from an item. */
export type ValueAt<T, P> = unknown extends T
  ? T
  : T extends null | undefined
    ? undefined
    : P extends keyof T
      ? T[P]
      : undefined;

/** A function of the item, or a property name or index. */
export type Key<T> = ((item: T) => unknown) | PropertyOf<T>;

/** The type of the keys: `K` from a function or `keyValues`, else that of the property `P`, else the item's own. */
export type KeyValue<T, K, P> = [K] extends [never] ? ([P] extends [never] ? T : ValueAt<T, P>) : K;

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

export interface KeyOptions<T, K = never, P = never> {
  /** What stands for an item: a function of it, or a property name or index. Read once per item. */
  key?: ((item: T) => K) | P | undefined;
}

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

/** Options as they arrive, before they are checked. */
export type Unchecked = Readonly<Record<string, unknown>>;
