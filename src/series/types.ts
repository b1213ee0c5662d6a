import type { Key, KeyOptions, KeyValue, PropertyOf, ValueAt } from '../input/types.js';
import type { Collation, Compare } from '../order/types.js';

/** A decimal.js value, described by its shape so that the package need not be installed. */
export interface DecimalLike {
  readonly d: readonly number[];
  readonly e: number;
  readonly s: number;
  toSignificantDigits(): unknown;
}

/** A fraction.js value, likewise. */
export interface FractionLike {
  readonly n: bigint;
  readonly d: bigint;
  readonly s: bigint;
  toFraction(): string;
}

/** What statistics read: a number of any supported type, or a missing value. */
export type Numeric = number | bigint | DecimalLike | FractionLike | null | undefined;

/** The properties of an item that hold numbers. */
export type NumericProperty<T> = unknown extends T
  ? PropertyKey
  : {
      [P in PropertyOf<T>]: [Extract<ValueAt<T, P>, NonNullable<Numeric>>] extends [never]
        ? unknown extends ValueAt<T, P>
          ? P
          : never
        : P;
    }[PropertyOf<T>];

export type ResultClass = NumberConstructor | (new (value: string) => DecimalLike | FractionLike);

export type MissingPolicy = 'propagate' | 'omit' | 'warn' | 'throw';

export interface MissingOption {
  /** What a missing value does. By default it propagates, and the result is NaN. */
  missing?: MissingPolicy | undefined;
}

export interface DataOptions<T> extends MissingOption {
  /** What stands for an item: a function of it, or a property name or index. */
  key?: Key<T> | undefined;
}

export interface WeightsOption<T> {
  /** An iterable beside the data, or a key of the items. Whole weights equal repeated data. */
  weights?: (Iterable<Numeric> & object) | ((item: T) => Numeric) | NumericProperty<T> | undefined;
}

export interface AsOption<As> {
  /** The class of the result, in place of the data's own. */
  as?: As | undefined;
}

type IsAny<V> = 0 extends 1 & V ? true : false;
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

interface Results<V, As> {
  number: number;
  value: Result<V, As>;
  list: Result<V, As>[];
  root: Or<Exclude<Result<V, As>, FractionLike>, number>;
  sum: [As, NonNullable<V>] extends [never, bigint]
    ? IsAny<V> extends true
      ? number
      : [NonNullable<V>] extends [never]
        ? number
        : bigint | 0
    : Result<V, As>;
}

type Classes<Shape> = Shape extends 'number'
  ? never
  : Shape extends 'sum'
    ? ResultClass | BigIntConstructor
    : ResultClass;

/** The options that most statistics share, but for `key`. */
export type CommonOptions<T, As> = MissingOption & WeightsOption<T> & AsOption<As>;

/** `key`, where it must be given and must give numbers. */
export interface NumericKey<T, K, P> {
  /** The number that stands for an item: a function of it, or a property name or index. */
  key: ((item: T) => K) | P;
}

/** A statistic of one series: of the items' keys, or of the items themselves. `Shape` says how its result is typed. */
export interface Statistic<Shape extends keyof Results<never, never>, Extra = unknown> {
  <T, K extends Numeric = never, P extends NumericProperty<T> = never, As extends Classes<Shape> = never>(
    data: Iterable<T>,
    options: NumericKey<T, K, P> & CommonOptions<T, As> & Extra,
  ): Results<KeyValue<T, K, P>, As>[Shape];
  <T extends Numeric, As extends Classes<Shape> = never>(
    data: Iterable<T>,
    options?: ({ key?: undefined } & CommonOptions<T, As> & Extra) | number,
  ): Results<T, As>[Shape];
  /** For `rows.map(mean)`, where the compiler takes the result's type from the last signature alone. */
  (data: Iterable<number | null | undefined>, index: number): Results<number, never>[Shape];
}

export interface PickOptions<T, K, P> extends KeyOptions<T, K, P>, MissingOption {
  /** A comparator on keys. It never sees a missing one. */
  compare?: Compare<KeyValue<T, K, P>> | undefined;
  /** The order of strings. */
  collate?: Collation | undefined;
}

export interface Description {
  /** The values that are not missing. */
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
