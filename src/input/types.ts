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

export interface KeyOptions<T, K = never, P = never> {
  /** What stands for an item: a function of it, or a property name or index. Read once per item. */
  key?: ((item: T) => K) | P | undefined;
}

/** Options as they arrive, before they are checked. */
export type Unchecked = Readonly<Record<string, unknown>>;

/** What can be sorted in place. */
export type List = unknown[] | TypedArray;
