import { ExactColumn } from '../../exact/exact-column.js';
import { grown } from '../../grow.js';
import { Copies, EMPTY_OBJECT, itself } from '../../input/copies.js';
import { getterCopies } from '../../input/generated/getter.js';
import type { List } from '../../input/key-types.js';
import type { LoopKey } from '../../input/templates/gather.js';
import { isMissingKey } from '../../order/missing.js';
import { NUMBER_OUTPUT, type Output } from '../../series/outputs.js';
import { MAX_VALUES } from '../states/values.js';
import { ColumnBatch } from './column-batch.js';
import { ColumnStates, PairStates } from './column-states.js';
import { Groups } from './groups.js';
import type { KeyList } from './key-list.js';
import type { FieldPlan, SummaryPlan } from './plan.js';
import { checkOrdered, joinTypes, NO_TYPES, outputOf, type ValueTypes } from './value-types.js';
import { WeightBatch } from './weight-batch.js';

/** A batch starts small, so that a few items cost little, and doubles until it fills the first-level cache. */
const MIN_BATCH = 8;
const MAX_BATCH = 1024;

/** After this many items, each key is worth its own copy of the getter, which V8 can specialise. */
const MIN_ITEMS_TO_SPECIALISE = 4096;

type Getter = (item: unknown) => unknown;

const specialisedGetters = /* @__PURE__ */ new Copies(getterCopies);

function getterFor(key: LoopKey, items: number): Getter {
  return typeof key === 'function' ? key : specialisedGetters.for(key, 0, items)(key, EMPTY_OBJECT);
}

/** The values of one key. */
export interface ValueColumn {
  readonly key: number;
  readonly batch: ColumnBatch;
  readonly states: ColumnStates;
}

/** The columns and states that a field is computed from. */
export interface FieldSource {
  readonly field: FieldPlan;
  readonly columns: readonly ValueColumn[];
  /** Shared by fields that have the same x and y. */
  readonly pairs: PairStates | undefined;
}

/**
 * The groups and states of the items so far. An item's keys are read and checked before it joins a batch of rows, which
 * is added to the states once it is full. So a rejected item changes nothing, and the items are not retained.
 */
export class Accumulator {
  /** The number of items so far, and the iterable that is being added. */
  items = 0;
  data: unknown = undefined;
  readonly readers: readonly LoopKey[];
  readonly groups: Groups;
  readonly sources: readonly FieldSource[];
  /** The weight of each group's items, where a statistic needs it. */
  readonly itemWeights = new ExactColumn();
  private readonly countsItems: boolean;
  private readonly columns: readonly ValueColumn[];
  private readonly pairs = new Map<string, FieldSource & { pairs: PairStates }>();
  /** The number of items that were added one at a time, and the functions that read their keys. */
  private singleAdds = 0;
  private getters: readonly Getter[];
  /** The keys of the current item. */
  private readonly keys: unknown[];
  /** The number of rows in the batch, and how many of them have been assigned a group. The others are pending. */
  private rows = 0;
  private assigned = 0;
  private readonly rowKeys: unknown[][];
  private rowGroups = new Int32Array(0);
  private readonly weights: WeightBatch | undefined;

  constructor(readonly plan: SummaryPlan) {
    const { caller, fields, numbersOnly } = plan;
    this.groups = new Groups(caller, plan.rules);
    this.readers = plan.keys.map(({ read }) => read ?? itself);
    this.getters = this.readers.map((key) => getterFor(key, 0));
    this.keys = plan.keys.map(() => undefined);
    this.rowKeys = plan.rules.map(() => [undefined]);
    this.countsItems = fields.some(({ statistic }) => statistic.state === 'count' && statistic.of === 'missing');
    this.weights = plan.weights === undefined ? undefined : new WeightBatch(plan);
    this.columns = [...new Set(fields.flatMap(({ keys }) => keys))].map((key) => {
      const statistics = fields.filter(({ keys }) => keys.includes(key)).map(({ statistic }) => statistic);
      const batch = new ColumnBatch(plan.keys[key].given, statistics, numbersOnly);
      return { key, batch, states: new ColumnStates(caller, statistics) };
    });
    this.sources = fields.map((field) => {
      const columns = field.keys.map((key) => this.columns.find((column) => column.key === key) as ValueColumn);
      if (columns.length === 1) return { field, columns, pairs: undefined };
      const source = { field, columns, pairs: this.pairs.get(String(field.keys))?.pairs ?? new PairStates() };
      this.pairs.set(String(field.keys), source);
      return source;
    });
    this.flush();
  }

  /** How many more rows fit in the batch. */
  get freeRows(): number {
    return this.rowGroups.length - this.rows;
  }

  /** Adds an item. `weight` is given only if the weights are an iterable. */
  add(item: unknown, weight?: unknown): void {
    if (++this.singleAdds === MIN_ITEMS_TO_SPECIALISE)
      this.getters = this.readers.map((key) => getterFor(key, MIN_ITEMS_TO_SPECIALISE));
    const { keys, getters } = this;
    for (let i = 0; i < keys.length; i++) {
      const get = getters[i];
      keys[i] = get(item);
    }
    this.addKeys(item, weight);
  }

  /** Adds `count` items of a list, which must fit in the batch. `keys[k][i]` is key k of item `from + i`. */
  addBlock(items: Readonly<List>, from: number, count: number, keys: readonly (readonly unknown[])[]): void {
    if (this.setAll(items, from, count, keys)) {
      this.items += count;
      this.assigned = this.rows += count;
      if (this.freeRows === 0) this.flush();
      return;
    }
    for (let i = 0; i < count; i++) {
      for (let key = 0; key < keys.length; key++) this.keys[key] = keys[key][i];
      this.addKeys(items.at(from + i), undefined);
    }
  }

  /** Adds the items of another accumulator, as if they came next. */
  merge(other: Accumulator): void {
    const sources = this.matchingSources(other);
    const { groups, items } = this;
    this.flush();
    other.flush();
    const theirs = new Map(
      this.sources.flatMap(({ columns }, i) => columns.map((own, j) => [own, sources[i].columns[j]])),
    );
    const known = groups.mapGroups(other.groups, items, false);
    const weightTypes = joinTypes(this.weights?.types ?? NO_TYPES, other.weights?.types ?? NO_TYPES, items);
    const types = this.columns.map((own) =>
      joinTypes(own.batch.types, (theirs.get(own) as ValueColumn).batch.types, items),
    );
    this.checkTypes(types, weightTypes);
    for (const [own, { states }] of theirs)
      this.checkValueCount((own.states.values?.total ?? 0) + (states.values?.total ?? 0));
    for (const [{ states }, { batch, states: more }] of theirs) {
      for (let group = 0; batch.needsComparing && more.extremes && group < known.length; group++) {
        for (const list of [more.extremes.min, more.extremes.max]) checkComparable(states, known[group], list, group);
      }
    }

    const groupMap = groups.mapGroups(other.groups, items, true);
    this.reserve();
    this.commitTypes(types, weightTypes);
    if (this.countsItems) this.itemWeights.add(groupMap, other.itemWeights, groupMap.length);
    for (const [{ batch, states }, column] of theirs) {
      batch.needsComparing ||= column.batch.needsComparing;
      states.merge(column.states, groupMap);
    }
    for (const source of this.pairs.values())
      source.pairs.merge(sources[this.sources.indexOf(source)].pairs as PairStates, groupMap);
    this.items += other.items;
  }

  /** The type of a field's results. */
  outputOf({ field, columns }: FieldSource): Output {
    const types = columns.map(({ batch }) => batch.types);
    return this.plan.numbersOnly
      ? NUMBER_OUTPUT
      : outputOf(field.statistic.result, types, this.weights?.types ?? NO_TYPES);
  }

  /** Brings the states up to date. */
  flush(): void {
    const { rows, rowGroups, columns } = this;
    const weights = this.weights?.finish(rows);
    this.assignPendingRows();
    this.reserve();
    if (rows > 0) {
      const terms = new Map(columns.map((column) => [column, column.batch.terms(rows, weights)]));
      for (const [{ batch, states }, own] of terms) states.add(rowGroups, batch, own, weights);
      for (const source of this.pairs.values()) {
        const batches = source.columns.map(({ batch }) => batch);
        source.pairs.add(rowGroups, batches, source.columns.map((column) => terms.get(column)) as never);
      }
      if (this.countsItems && weights) this.itemWeights.add(rowGroups, weights.exact, rows);
      else if (this.countsItems) this.itemWeights.increment(rowGroups, rows);
    }
    const size = Math.max(MIN_BATCH, Math.min(2 * rows, MAX_BATCH));
    this.rows = this.assigned = 0;
    this.rowGroups = grown(rowGroups, size);
    for (const { batch } of columns) {
      batch.clear();
      batch.list.reserve(this.rowGroups.length);
    }
    weights?.list.clear();
    weights?.list.reserve(this.rowGroups.length);
  }

  /** Sets the next rows a column at a time, which is three times as fast. False if they must be added one by one. */
  private setAll(items: Readonly<List>, from: number, count: number, keys: readonly (readonly unknown[])[]): boolean {
    const { plan, rows, groups, weights } = this;
    if (this.items + count > MAX_VALUES) return false;
    this.assignPendingRows();
    if (weights && !weights.setAll(rows, keys[plan.weights as number], count)) return false;
    try {
      if (!this.columns.every(({ batch, key }) => batch.setAll(rows, keys[key], count, items, from, this)))
        return false;
    } catch {
      // Adding the items one by one throws this error again, after the earlier items have been added.
      return false;
    }
    const groupKeys = plan.groupKeys.map((key) => keys[key]);
    return groups.assignSimple(groupKeys, count, this.items, this.rowGroups.subarray(rows));
  }

  /**
   * Adds an item whose keys are in `this.keys`. It creates no closure, which would cost an allocation for each item.
   */
  private addKeys(item: unknown, weight: unknown): void {
    const { keys, columns, rows, groups, weights, rowKeys } = this;
    const { groupKeys } = this.plan;
    let canDefer = weights === undefined || this.setWeight(weights, item, weight);
    const counts = weights === undefined || weights.list.at(rows) !== 0;
    for (let i = 0; i < columns.length; i++) {
      const { batch, key } = columns[i];
      if (!counts) batch.setMissing(rows);
      else if (!batch.set(rows, keys[key], item, this)) canDefer = false;
    }
    for (let level = 0; level < groupKeys.length; level++) {
      const key = keys[groupKeys[level]];
      rowKeys[level][rows] = key;
      if (!groups.columns[level].isSafe(key)) canDefer = false;
    }
    // A value that must be compared with its group's extremes is flushed at once, to keep those up to date.
    const compares = !(canDefer && groups.canWait(rows + 1) && this.items < MAX_VALUES) && this.validateRow();
    this.items++;
    this.rows++;
    if (compares || this.freeRows === 0) this.flush();
  }

  private setWeight(weights: WeightBatch, item: unknown, weight: unknown): boolean {
    const { keys, columns, plan } = this;
    const given = typeof plan.weights === 'number' ? keys[plan.weights] : weight;
    return weights.set(this.rows, given, item, this, () => columns.every(({ key }) => isMissingKey(keys[key])));
  }

  /**
   * Runs every check that can reject the current row, and only then assigns its group and records its types. Returns
   * whether a value had to be compared.
   */
  private validateRow(): boolean {
    const { columns, groups, rows, rowGroups, weights } = this;
    const first = this.items - rows;
    this.assignPendingRows();
    if (this.items >= MAX_VALUES)
      this.checkValueCount(Math.max(...columns.map(({ states }) => states.values?.total ?? 0)));
    const next = columns.map(({ batch }) => batch.typesWith(rows, this.items));
    const weightTypes = weights?.typesWith(rows, this.items) ?? NO_TYPES;
    if (columns.some(({ batch }, i) => next[i] !== batch.types) || weightTypes !== (weights?.types ?? NO_TYPES))
      this.checkTypes(next, weightTypes);
    const compares = columns.some(({ batch }) => batch.needsComparing);
    if (compares) {
      groups.assign(this.rowKeys, rows, rows + 1, first, false, rowGroups);
      for (const { batch, states } of columns) checkComparable(states, rowGroups[rows], batch.list, rows);
    }
    groups.assign(this.rowKeys, rows, rows + 1, first, true, rowGroups);
    this.assigned = rows + 1;
    this.commitTypes(next, weightTypes);
    return compares;
  }

  private assignPendingRows(): void {
    this.groups.assign(this.rowKeys, this.assigned, this.rows, this.items - this.rows, true, this.rowGroups);
    this.assigned = this.rows;
  }

  private commitTypes(types: readonly ValueTypes[], weightTypes: ValueTypes): void {
    for (let i = 0; i < types.length; i++) this.columns[i].batch.commitTypes(types[i]);
    if (this.weights) this.weights.types = weightTypes;
  }

  /** Throws if a column's types cannot be ordered, or if the types of a result's inputs do not mix. */
  private checkTypes(types: readonly ValueTypes[], weightTypes: ValueTypes): void {
    for (const [i, { batch }] of this.columns.entries()) if (batch.ordered) checkOrdered(types[i]);
    for (const { field, columns } of this.plan.numbersOnly ? [] : this.sources) {
      const own = columns.map((column) => types[this.columns.indexOf(column)]);
      outputOf(field.statistic.result, own, weightTypes);
    }
  }

  private checkValueCount(count: number): void {
    if (count >= MAX_VALUES)
      throw new RangeError(`${this.plan.caller} holds at most ${MAX_VALUES} values for order statistics`);
  }

  private reserve(): void {
    const { count } = this.groups;
    if (this.countsItems) this.itemWeights.reserve(count);
    for (const { states } of this.columns) states.reserve(count);
    for (const { pairs } of this.pairs.values()) pairs.reserve(count);
  }

  /** The matching source in `other` for each of this one's sources. Throws if their names or statistics differ. */
  private matchingSources(other: Accumulator): FieldSource[] {
    const sources = this.sources.map(({ field }) => other.sources.find((source) => source.field.name === field.name));
    const describe = ({ plan }: Accumulator, list: readonly (FieldSource | undefined)[]): string => {
      const columns = list.flatMap((source) => source?.columns ?? []);
      const fields = list.map((source) => source?.field.statistic.name);
      const sharing = columns.map((column) => columns.indexOf(column));
      const { groupNames, rules, numbersOnly, weights } = plan;
      return JSON.stringify([
        groupNames,
        rules.length,
        numbersOnly,
        weights === undefined,
        plan.fields.length,
        fields,
        sharing,
      ]);
    };
    if (describe(this, this.sources) === describe(other, sources)) return sources as FieldSource[];
    throw new RangeError('merge takes a Summarizer with the same names, statistics, shared keys and use of weights');
  }
}

/** Throws if a value cannot be compared with a group's extremes. */
function checkComparable({ extremes }: ColumnStates, group: number, list: KeyList, index: number): void {
  if (!extremes || !(extremes.min.heads[group] <= Infinity) || Number.isNaN(list.heads[index])) return;
  extremes.min.compare(group, list, index);
  extremes.max.compare(group, list, index);
}
