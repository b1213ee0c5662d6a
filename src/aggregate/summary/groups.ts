import { Permutation } from '../../engine/permutation.js';
import { orderColumns, scanKeyColumns } from '../../engine/plan/lists.js';
import { grown } from '../../grow.js';
import { checkKey } from '../../order/check-key.js';
import { compareKeys, signOrThrow } from '../../order/compare.js';
import { isMissing } from '../../order/missing.js';
import type { Rule } from '../../order/rule.js';
import { isDate } from '../../order/value-kinds.js';
import { TupleTable } from '../states/tuple-table.js';
import { KeyIds } from './key-ids.js';
import { SortedList } from './sorted-list.js';

/** A little under what V8's `Map` holds. */
export const MAX_SUMMARY_GROUPS = 16_000_000;

/** For each grouping column, the keys of some rows. */
export type RowKeys = readonly (readonly unknown[])[];

/** The keys of one grouping column. */
class GroupKeyColumn {
  /** Each group's key, as its first item had it. */
  readonly keys: unknown[] = [];
  /** For each current row, the id that `KeyIds` gives its key. */
  rowKeyIds = new Int32Array(0);
  readonly keyIdTable: KeyIds;
  /** The type of the keys that are not missing, as long as they all have the same type. */
  type: string | undefined = undefined;

  constructor(readonly rule: Rule) {
    this.keyIdTable = new KeyIds(!rule.compare);
  }

  /** Whether a key can tie only with keys of the same id, and can be compared with all the keys so far. */
  isSimple(key: unknown): boolean {
    if (isMissing(key)) return true;
    const type = typeof key;
    if (this.rule.compare || (type === 'string' && this.rule.collate) || type === 'symbol' || type === 'function')
      return false;
    return (this.type ?? type) === type && (type !== 'object' || isDate(key as object));
  }

  /** Whether a key is a primitive that no check can reject, as long as all keys are simple. */
  isSafe(key: unknown): boolean {
    if (typeof key === 'string') return this.type === 'string';
    if (key === null || key === undefined || Number.isNaN(key)) return this.rule.missing !== 'throw';
    return typeof key === 'number' ? this.type === 'number' : typeof key !== 'object' && typeof key === this.type;
  }
}

/**
 * Numbers the groups from 0. Items whose keys tie share a group. Keys that have been seen before are found by their id
 * from `KeyIds`. While each column has keys of one simple type, a new id means a new group. After that, keys with
 * different ids may tie, so a new id is looked up in a sorted list of the groups.
 */
export class Groups {
  count: number;
  readonly columns: readonly GroupKeyColumn[];
  /** The input index of each group's first item. */
  private firstItems = new Float64Array(0);
  private readonly tuples: TupleTable | undefined;
  /** The group plus 1 for each key id, or with several columns for the id of each tuple of key ids. 0 if unknown. */
  private groupByKeyId = new Int32Array(0);
  private sorted: SortedList | undefined = undefined;

  /** Without columns there is always one group, even if there are no items. */
  constructor(
    private readonly caller: string,
    rules: readonly Rule[],
  ) {
    this.columns = rules.map((rule) => new GroupKeyColumn(rule));
    this.count = rules.length === 0 ? 1 : 0;
    this.tuples = rules.length > 1 ? new TupleTable(rules.length) : undefined;
  }

  /** Whether the next `count` rows can be assigned their groups later, because with safe keys that cannot fail. */
  canWait(count: number): boolean {
    return this.sorted === undefined && this.count + count <= MAX_SUMMARY_GROUPS;
  }

  /**
   * Writes the group of each row from `from` to before `to`. `first` is the input index of row 0. A new group is added
   * if `adding`, and is otherwise written as -1.
   */
  assign(keys: RowKeys, from: number, to: number, first: number, adding: boolean, into: Int32Array): void {
    if (this.columns.length === 0 || from === to) return;
    const keyIds = this.lookUp(keys, from, to, into);
    for (let row = from; row < to; row++)
      if (into[row] < 0) into[row] = this.find(keys, row, keyIds[row], first + row, adding);
  }

  /** As `assign` for `count` rows, if each key is known or safe. Otherwise it adds no group, and returns false. */
  assignSimple(keys: RowKeys, count: number, first: number, into: Int32Array): boolean {
    const { columns } = this;
    if (columns.length === 0) return true;
    const keyIds = this.lookUp(keys, 0, count, into);
    const missed = into.subarray(0, count).indexOf(-1);
    if (missed < 0) return true;
    if (!this.canWait(count)) return false;
    for (let row = missed; row < count; row++) {
      for (let level = 0; into[row] < 0 && level < columns.length; level++)
        if (!columns[level].isSafe(keys[level][row])) return false;
    }
    for (let row = missed; row < count; row++)
      if (into[row] < 0) into[row] = this.find(keys, row, keyIds[row], first + row, true);
    return true;
  }

  /** Maps each group of `other` to its group here. The items of `other` come after `items` earlier ones. */
  mapGroups(other: Groups, items: number, adding: boolean): Int32Array {
    const found = new Int32Array(1);
    const groups = new Int32Array(other.count).map((_, group) => {
      const keys = other.columns.map((column) => [column.keys[group]]);
      this.assign(keys, 0, 1, items + other.firstItems[group], adding, found);
      return found[0];
    });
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

  /** Writes the group of each row whose key id is known, and -1 for the others. Returns the rows' key ids. */
  private lookUp(keys: RowKeys, from: number, to: number, into: Int32Array): Int32Array {
    const { columns, tuples, groupByKeyId } = this;
    for (const [level, column] of columns.entries()) {
      column.rowKeyIds = grown(column.rowKeyIds, to);
      column.keyIdTable.ofAll(keys[level], from, to, column.rowKeyIds);
    }
    const keyIds = columns[0].rowKeyIds;
    if (tuples) {
      const parts = columns.map(({ rowKeyIds }) => rowKeyIds.subarray(from, to));
      // An object that must be compared has no id, and so neither does a row that holds one.
      if (parts.some((part) => part.includes(-1))) keyIds.fill(-1, from, to);
      else tuples.numberAll(parts, to - from, parts[0]);
    }
    for (let row = from; row < to; row++) {
      const keyId = keyIds[row];
      into[row] = keyId >= 0 && keyId < groupByKeyId.length ? groupByKeyId[keyId] - 1 : -1;
    }
    return keyIds;
  }

  private find(keys: RowKeys, row: number, keyId: number, index: number, adding: boolean): number {
    if (keyId >= 0 && this.groupByKeyId[keyId] > 0) return this.groupByKeyId[keyId] - 1;
    let group = this.search(keys, row, index);
    if (group < 0 && adding) group = this.add(keys, row, index);
    if (keyId >= 0) {
      this.groupByKeyId = grown(this.groupByKeyId, keyId + 1);
      this.groupByKeyId[keyId] = group + 1;
    }
    return group;
  }

  private search(keys: RowKeys, row: number, index: number): number {
    const { columns } = this;
    for (let level = 0; level < columns.length; level++) {
      checkKey(keys[level][row], columns[level].rule, index);
      if (!this.sorted && !columns[level].isSimple(keys[level][row])) this.sorted = new SortedList(this.inOrder());
    }
    if (!this.sorted) return -1;
    return this.sorted.search((group) => {
      let order = 0;
      for (let level = 0; order === 0 && level < columns.length; level++) {
        const { keys: known, rule } = columns[level];
        order = signOrThrow(compareKeys(known[group], keys[level][row], rule), this.firstItems[group], index);
      }
      return -order;
    });
  }

  private add(keys: RowKeys, row: number, index: number): number {
    const { columns, count } = this;
    this.checkCount(count + 1);
    for (let level = 0; level < columns.length; level++) {
      const key = keys[level][row];
      columns[level].keys.push(key);
      if (!isMissing(key)) columns[level].type ??= typeof key;
    }
    this.firstItems = grown(this.firstItems, count + 1);
    this.firstItems[count] = index;
    this.sorted?.insert(count);
    return this.count++;
  }

  private checkCount(count: number): void {
    if (count > MAX_SUMMARY_GROUPS) throw new RangeError(`${this.caller} takes at most ${MAX_SUMMARY_GROUPS} groups`);
  }
}
