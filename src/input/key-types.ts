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
  | BigUint64Array
  // A `lib` that lacks Float16Array cannot name it.
  | (typeof globalThis extends { Float16Array: { prototype: infer Half } } ? Half : never);

/** A typed array whose elements are numbers. */
export type NumberArray = Exclude<TypedArray, BigInt64Array | BigUint64Array>;

/** Whether a value of the type `V` can be a `Leaf`. */
export type CanBe<V, Leaf> = unknown extends V ? true : [Extract<V, Leaf>] extends [never] ? false : true;

export type IsAny<V> = 0 extends 1 & V ? true : false;

type Method = (...args: never[]) => unknown;

/** The dotted paths that continue from `Head` into a `V`. Past `Depth`, and inside a class, any string is allowed. */
type Into<Head extends string, V, Leaf, Depth> = unknown extends V
  ? `${Head}.${string}`
  : V extends string
    ? `${Head}.length`
    : V extends object
      ? Depth extends [unknown, ...infer Less]
        ? V extends readonly (infer Element)[]
          ? `${Head}.length` | Through<`${Head}.${number}`, Element, Leaf, Less>
          : [Extract<V[keyof V], Method>] extends [never]
            ? {
                [P in keyof V]-?: P extends string | number ? Through<`${Head}.${P}`, V[P], Leaf, Less> : never;
              }[keyof V]
            : `${Head}.${string}`
        : `${Head}.${string}`
      : never;

type Through<Head extends string, V, Leaf, Depth> =
  (CanBe<V, Leaf> extends true ? Head : never) | Into<Head, V, Leaf, Depth>;

type Paths<T, Leaf> = T extends readonly (infer Element)[]
  ? Into<`${number}`, Element, Leaf, [1, 1]>
  : T extends object
    ? {
        [P in keyof T]-?: P extends string ? (T[P] extends Method ? never : Into<P, T[P], Leaf, [1, 1]>) : never;
      }[keyof T]
    : never;

/** The dotted names that lead from an item to a `Leaf`, checked to three steps. `string` keeps a name from widening. */
export type PathOf<T, Leaf = unknown> = string & Paths<T, Leaf>;

/** The property names and indices of an item, or of any member of a union of items. */
export type NameOf<T> = unknown extends T ? PropertyKey : T extends null | undefined ? never : keyof T;

/**
 * The names, indices and dotted names of an item. `keyof T` is listed separately, so that it works for a generic `T`.
 */
export type PropertyOf<T> = keyof T | NameOf<T> | PathOf<T>;

/** What a property name, index or dotted name reads from an item. */
export type ValueAt<T, P> = unknown extends T
  ? T
  : T extends null | undefined
    ? undefined
    : P extends keyof T
      ? T[P]
      : P extends `${infer Head}.${infer Rest}`
        ? ValueAt<ValueAt<T, Head>, Rest>
        : [P, T] extends [`${number}`, readonly (infer Element)[]]
          ? Element | undefined
          : undefined;

/** A function of the item, or a property name or index. */
export type Key<T> = ((item: T) => unknown) | PropertyOf<T>;

/** The type of the keys: `K` from a function or `keyValues`, else that of the property `P`, else the item's own. */
export type KeyValue<T, K, P> = [K] extends [never] ? ([P] extends [never] ? T : ValueAt<T, P>) : K;

export interface KeyOption<T, K = never, P = never> {
  /** The key of an item: a function of it, or a property name or index. Read once per item. */
  key?: ((item: T) => K) | P | undefined;
}

/** Options as they arrive, before they are checked. */
export type UncheckedOptions = Readonly<Record<string, unknown>>;

/** What can be sorted in place. */
export type List = unknown[] | TypedArray;

/** Any object, as something to read properties from. */
export type AnyObject = Partial<Record<PropertyKey, unknown>>;

/** A checked `key` option. Without one, the item is its own key. */
export type Accessor = ((item: unknown) => unknown) | PropertyKey | undefined;
