import type { CanBe, IsAny, Key, KeyOption, KeyValue, NameOf, PathOf, ValueAt } from '../input/key-types.js';
import type { Collation, InferredCompare, KeyAndCompare } from '../order/option-types.js';

/** A value of decimal.js, big.js or bignumber.js, described by its shape so that the package need not be installed. */
export type DecimalLike =
  | { readonly d: readonly number[]; readonly e: number; readonly s: number; toSignificantDigits(): unknown }
  | {
      readonly c: readonly number[] | null;
      readonly e: number | null;
      readonly s: number | null;
      toExponential(): string;
    };

/** A fraction.js value, likewise. */
export interface FractionLike {
  readonly n: bigint;
  readonly d: bigint;
  readonly s: bigint;
  toFraction(): string;
}

/** What statistics read: a number of any supported type, or a missing value. */
export type Numeric = number | bigint | DecimalLike | FractionLike | null | undefined;

/** The properties and dotted names of an item that hold numbers. */
export type NumericProperty<T> = unknown extends T
  ? PropertyKey
  :
      | { [P in NameOf<T>]: CanBe<ValueAt<T, P>, NonNullable<Numeric>> extends true ? P : never }[NameOf<T>]
      | PathOf<T, NonNullable<Numeric>>;

/** Items whose property `P` holds a `V`. Unlike `NumericProperty`, this also works where `T` is a type parameter. */
export type Holding<T, P extends string, V = number | null | undefined> = Iterable<T> &
  Iterable<{ readonly [Name in P]?: V }>;
export type ResultClass = NumberConstructor | (new (value: string) => DecimalLike | FractionLike);

export type MissingPolicy = 'propagate' | 'omit' | 'warn' | 'throw';

export interface MissingOption {
  /** What a missing value does. By default it propagates, and the result is NaN. */
  missing?: MissingPolicy | undefined;
}

export interface DataOptions<T> extends MissingOption {
  /** Gives an item's value: a function of the item, or a property name or index. */
  key?: Key<T> | undefined;
}

export interface WeightsOption<T> {
  /** An iterable parallel to the data, or a key of the items. A whole weight is the same as repeating the item. */
  weights?: (Iterable<Numeric> & object) | ((item: T) => Numeric) | NumericProperty<T> | undefined;
}

export interface AsOption<As> {
  /** The class of the result, in place of the data's own. */
  as?: As | undefined;
}

type Or<V, Otherwise> = [V] extends [never] ? Otherwise : V;
type Instance<As> = As extends NumberConstructor
  ? number
  : As extends BigIntConstructor
    ? bigint
    : As extends new (
          value: string,
        ) => infer R
      ? R
      : never;

/** The type of a result for values `V`, or for the class `As` if that is given. */
export type Result<V, As> = Or<
  Instance<As>,
  IsAny<V> extends true ? number : Or<Extract<V, DecimalLike | FractionLike>, number>
>;

/** The type of a sum. An empty list of bigints sums to the number 0. */
export type Sum<V, As> = [As, NonNullable<V>] extends [never, bigint]
  ? IsAny<V> extends true
    ? number
    : [NonNullable<V>] extends [never]
      ? number
      : bigint | 0
  : Result<V, As>;

interface Results<V, As> {
  number: number;
  value: Result<V, As>;
  list: Result<V, As>[];
  root: Or<Exclude<Result<V, As>, FractionLike>, number>;
  sum: Sum<V, As>;
}

type Classes<Shape> = Shape extends 'number'
  ? never
  : Shape extends 'sum'
    ? ResultClass | BigIntConstructor
    : ResultClass;

/** The options that most statistics share, except `key`. */
export type CommonOptions<T, As> = MissingOption & WeightsOption<T> & AsOption<As>;

/** `key`, where it must be given and must give numbers. */
export interface NumericKey<T, K, P> {
  /** Gives an item's number: a function of the item, or a property name or index. */
  key: ((item: T) => K) | P;
}

/** A statistic of one series: of the items' keys, or of the items themselves. `Shape` says how its result is typed. */
export interface StatisticFunction<Shape extends keyof Results<never, never>, Extra = unknown> {
  <T, K extends Numeric = never, P extends NumericProperty<T> = never, As extends Classes<Shape> = never>(
    data: Iterable<T>,
    options: NumericKey<T, K, P> & CommonOptions<T, As> & Extra,
  ): Results<KeyValue<T, K, P>, As>[Shape];
  <T extends Numeric, As extends Classes<Shape> = never>(
    data: Iterable<T>,
    options?: ({ key?: undefined } & CommonOptions<T, As> & Extra) | number,
  ): Results<T, As>[Shape];
  <T, P extends string, As extends Classes<Shape> = never>(
    data: Holding<T, P>,
    options: { key: P & keyof T } & CommonOptions<T, As> & Extra,
  ): Results<number, As>[Shape];
  (data: Iterable<number | null | undefined>, index: number): Results<number, never>[Shape];
  /**
   * This comes last because the compiler uses only the last signature to report errors and to type `rows.map(mean)`.
   */
  <T>(
    data: Iterable<T>,
    options: NumericKey<T, number, NumericProperty<T>> & CommonOptions<T, never> & Extra,
  ): Results<number, never>[Shape];
}

/** A key that gives numbers of the type `V`. It may be left out where the items are such numbers. */
export type KeyOf<T, V> = [T] extends [V | null | undefined]
  ? { key?: undefined }
  : { key: ((item: T) => V | null | undefined) | NumericProperty<T> };

/** The options of `sum`, `mean`, `median` and similar functions, for items of type `T` that are or give numbers. */
export type StatisticOptions<T = number> = KeyOf<T, number> & MissingOption & WeightsOption<T>;

/** The options of `min`, `max` and similar functions. */
export type PickOptions<T> = KeyAndCompare<T> & MissingOption & { collate?: Collation | undefined };

export interface InferredPickOptions<T, K, P> extends KeyOption<T, K, P>, MissingOption {
  /** A comparator on keys. It never sees a missing one. */
  compare?: InferredCompare<T, K, P> | undefined;
  /** The order of strings. */
  collate?: Collation | undefined;
}

/** What `describe` gives. */
export interface Description {
  /** The number of values that are not missing. */
  count: number;
  missing: number;
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
  mean: number;
  stdev: number;
}
