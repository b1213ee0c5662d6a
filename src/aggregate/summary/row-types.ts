// The types that infer the rows of `summarize` and `Summarizer` from their options.

import type { Key } from '../../input/key-types.js';
import type { Column, ColumnKey } from '../../order/option-types.js';
import type { FractionLike, Numeric, NumericProperty, Result, Sum } from '../../series/statistic-types.js';
import type { NamesWith, PairStatistic, SeriesStatistic } from '../statistics/names.js';

/** The statistics that take values of any type. */
type AnyValueName = NamesWith<{ result: 'count' | 'key' }>;

export type NumberKey<T> = ((item: T) => Numeric) | NumericProperty<T>;

/** The names that can be used without a key of their own, if the option `key` (or else the item) gives a `V`. */
type BareName<V> = unknown extends V ? SeriesStatistic : [V] extends [Numeric] ? SeriesStatistic : AnyValueName;

/** A field of the rows: a statistic's name with its key, or with x and y, or alone. */
type FieldSpec<T, V> =
  | BareName<V>
  | readonly [name: AnyValueName, key: Key<T>]
  | readonly [name: SeriesStatistic, key: NumberKey<T>]
  | readonly [name: PairStatistic, x: NumberKey<T>, y: NumberKey<T>];

export type Fields<T, V> = { readonly [name: string]: FieldSpec<T, V> };

export type Grouping<T> = readonly Column<T>[] | { readonly [name: string]: Column<T> };

// An option that is not given is inferred as its whole constraint. A narrower default would keep the compiler from
// typing the parameters of the arrow functions in the options.

/** What the option `key` reads from an item. Without it, that is the item. */
export type KeyOrItem<T, K> = Key<T> extends K ? T : ColumnKey<T, K>;

/** A result in the data's own type. A column that has no value at all counts as numbers. */
type Typed<R> = [R] extends [number] ? number : R | number | undefined;

type TypedSum<R> = [R] extends [number] ? number : R | 0;

type ResultOf<Name, V> =
  Name extends NamesWith<{ result: 'count' | 'number' }>
    ? number
    : Name extends NamesWith<{ result: 'key' }>
      ? NonNullable<V> | undefined
      : Name extends NamesWith<{ result: 'sum' }>
        ? TypedSum<Sum<V, never>>
        : Name extends NamesWith<{ result: 'root' }>
          ? Typed<Exclude<Result<V, never>, FractionLike>>
          : Typed<Result<V, never>>;

type FieldValue<T, V, F> = F extends readonly [infer Name, ...infer Keys]
  ? ResultOf<Name, ColumnKey<T, Keys[number]>>
  : ResultOf<F, V>;

type Keys<T, By> = { -readonly [Name in keyof By]: ColumnKey<T, By[Name]> };

/** The keys of a group as one list, which is a tuple where `by` is. */
export type GroupOf<T, By> = [By] extends [readonly [unknown, ...unknown[]]] ? Keys<T, By> : unknown[];

type Flat<Fields> = { [Name in keyof Fields]: Fields[Name] } & {};

/** A row with named fields, for items of type `T`. Statistics without a key of their own read a `V`. */
export type NamedRow<T, V, By, Stats> = Flat<
  ([Extract<By, readonly unknown[]>] extends [never] ? Keys<T, By> : { group: GroupOf<T, By> }) & {
    -readonly [Name in keyof Stats]: FieldValue<T, V, Stats[Name]>;
  }
>;

/** The options that name the fields of the rows. */
export interface FieldOptions<K, By, Stats> {
  /**
   * The columns to group by, as in `sorted`: an array, whose keys go in `group`, or an object that names a field for
   * each.
   */
  by?: By | undefined;
  /** What a bare name in `stats` reads: a function of the item, or a property name or index. By default the item. */
  key?: K | undefined;
  /** The fields of each row. */
  stats: Stats;
}
