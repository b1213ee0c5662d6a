import { QUICK_HASHES, quickHash } from '../../engine/dictionary/quick-hash.js';
import { Permutation } from '../../engine/permutation.js';
import { orderColumns, scanKeyColumns } from '../../engine/plan/lists.js';
import { grown } from '../../grow.js';
import { checkKey } from '../../order/check-key.js';
import { compareKeys, settle } from '../../order/compare.js';
import { isDate } from '../../order/kinds.js';
import { isMissing } from '../../order/missing.js';
import type { Rule } from '../../order/rule.js';
import { TupleTable } from '../states/tuple-table.js';
import { SortedList } from './sorted-list.js';

/** A little under what V8's `Map` holds. */
export const MAX_GROUPS = 16_000_000;

/** The cache of strings is made after this many lookups, and is passed by once there are too many strings for it. */
const MIN_CACHED_LOOKUPS = 1024;
const MAX_CACHED_STRINGS = 1024;

/** The keys of one grouping column. */
class KeyColumn {
  /** Each group's key, as its first item had it. */
  readonly keys: unknown[] = [];
  /** The type of the keys that are not missing, as long as they have one. */
  type: string | undefined = undefined;
  /** The spellings so far. All missing keys have the first, 0. */
  private spellings = 1;
  private readonly primitives = new Map<unknown, number>();
  private readonly times = new Map<number, number>();
  private lookups = 0;
  private recentStrings: string[] | undefined = undefined;
  private recentSpellings = new Int32Array(0);

  constructor(readonly rule: Rule) {}

  /** A number that keys share only if they tie. It is -1 for an object that has to be compared. */
  spellingOf(key: unknown): number {
    if (typeof key === 'string' && this.spellings < MAX_CACHED_STRINGS) return this.ofString(key);
    if (typeof key !== 'object' || key === null) return this.primitives.get(key) ?? this.add(this.primitives, key);
    if (isMissing(key)) return 0;
    if (!isDate(key) || this.rule.compare) return -1;
    return this.times.get(key.getTime()) ?? this.add(this.times, key.getTime());
  }

  /** Whether a key can tie only with those of its own spelling, and has an order with all so far. */
  isSimple(key: unknown): boolean {
    if (isMissing(key)) return true;
    const type = typeof key;
    if (this.rule.compare || (type === 'string' && this.rule.collate) || type === 'symbol' || type === 'function')
      return false;
    return (this.type ?? type) === type && (type !== 'object' || isDate(key as object));
  }

  private ofString(key: string): number {
    const { primitives, recentStrings } = this;
    if (recentStrings === undefined) {
      if (++this.lookups === MIN_CACHED_LOOKUPS) {
        this.recentSpellings = new Int32Array(QUICK_HASHES).fill(primitives.get(key) ?? this.add(primitives, key));
        this.recentStrings = new Array<string>(QUICK_HASHES).fill(key);
      }
      return primitives.get(key) ?? this.add(primitives, key);
    }
    const slot = quickHash(key);
    if (recentStrings[slot] !== key) {
      recentStrings[slot] = key;
      this.recentSpellings[slot] = primitives.get(key) ?? this.add(primitives, key);
    }
    return this.recentSpellings[slot];
  }

  private add<Key>(map: Map<Key, number>, key: Key): number {
    map.set(key, isMissing(key) ? 0 : this.spellings++);
    return map.get(key) as number;
  }
}

/**
 * Numbers the groups of items whose keys tie, from 0. Keys that have been seen are found by their spelling. A new
 * spelling is a new group while each column has keys of one simple type; after that it is looked up by the order.
 */
export class Groups {
  count: number;
  readonly columns: readonly KeyColumn[];
  /** The input index of each group's first item. */
  private firstItems = new Float64Array(0);
  private readonly tuple: Int32Array[];
  private readonly tuples: TupleTable | undefined;
  /** The group of each spelling of all the keys, plus 1. */
  private bySpelling = new Int32Array(0);
  private sorted: SortedList | undefined = undefined;

  /** Without columns there is one group, also of no items. */
  constructor(
    private readonly caller: string,
    rules: readonly Rule[],
  ) {
    this.columns = rules.map((rule) => new KeyColumn(rule));
    this.count = rules.length === 0 ? 1 : 0;
    this.tuple = rules.map(() => new Int32Array(1));
    this.tuples = rules.length > 1 ? new TupleTable(rules.length) : undefined;
  }

  /** The group of the item at `index`, whose keys stand at `places` among `keys`. A new one is added, or else is -1. */
  numberOf(keys: readonly unknown[], places: readonly number[], index: number, adding: boolean): number {
    if (places.length === 0) return 0;
    const spelling = this.tuples ? this.spellingOfAll(keys, places) : this.columns[0].spellingOf(keys[places[0]]);
    const { bySpelling } = this;
    if (spelling >= 0 && spelling < bySpelling.length && bySpelling[spelling] !== 0) return bySpelling[spelling] - 1;
    let group = this.search(keys, places, index);
    if (group < 0 && adding) group = this.add(keys, places, index);
    if (spelling >= 0) {
      this.bySpelling = grown(bySpelling, spelling + 1);
      this.bySpelling[spelling] = group + 1;
    }
    return group;
  }

  /** The group here of each of another's groups, whose items come after `items` others. */
  numberAll(other: Groups, items: number, adding: boolean): Int32Array {
    const places = this.columns.map((_, level) => level);
    const keysOf = (group: number) => other.columns.map(({ keys }) => keys[group]);
    const groups = new Int32Array(other.count).map((_, group) =>
      this.numberOf(keysOf(group), places, items + other.firstItems[group], adding),
    );
    this.checkCount(groups.reduce((count, group) => count + (group >>> 31), this.count));
    return groups;
  }

  /** The groups in the order of their keys. */
  inOrder(): ArrayLike<number> & Iterable<number> {
    const { count, columns } = this;
    if (this.sorted || count < 2) return this.sorted?.items() ?? new Uint32Array(count);
    const permutation = new Permutation(count);
    const [keys, rules] = [columns.map((column) => column.keys), columns.map(({ rule }) => rule)];
    orderColumns(permutation, scanKeyColumns(permutation, keys, rules));
    const order = permutation.order.slice(0, count);
    permutation.scratch.release();
    return order;
  }

  private spellingOfAll(keys: readonly unknown[], places: readonly number[]): number {
    const { columns, tuple } = this;
    for (let level = 0; level < columns.length; level++) {
      tuple[level][0] = columns[level].spellingOf(keys[places[level]]);
      if (tuple[level][0] < 0) return -1;
    }
    this.tuples?.numberAll(tuple, 1, tuple[0]);
    return tuple[0][0];
  }

  private search(keys: readonly unknown[], places: readonly number[], index: number): number {
    const { columns } = this;
    for (let level = 0; level < columns.length; level++) {
      checkKey(keys[places[level]], columns[level].rule, index);
      if (!this.sorted && !columns[level].isSimple(keys[places[level]])) this.sorted = new SortedList(this.inOrder());
    }
    if (!this.sorted) return -1;
    return this.sorted.search((group) => {
      let step = 0;
      for (let level = 0; step === 0 && level < columns.length; level++) {
        const { keys: known, rule } = columns[level];
        step = settle(compareKeys(known[group], keys[places[level]], rule), this.firstItems[group], index);
      }
      return -step;
    });
  }

  private add(keys: readonly unknown[], places: readonly number[], index: number): number {
    const { columns, count } = this;
    this.checkCount(count + 1);
    for (let level = 0; level < columns.length; level++) {
      const key = keys[places[level]];
      columns[level].keys.push(key);
      if (!isMissing(key)) columns[level].type ??= typeof key;
    }
    this.firstItems = grown(this.firstItems, count + 1);
    this.firstItems[count] = index;
    this.sorted?.insert(count);
    return this.count++;
  }

  private checkCount(count: number): void {
    if (count > MAX_GROUPS) throw new RangeError(`${this.caller} takes at most ${MAX_GROUPS} groups`);
  }
}
