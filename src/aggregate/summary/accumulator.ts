import { ExactColumn } from '../../exact/exact-column.js';
import { roughDouble } from '../../exact/round.js';
import type { Weight } from '../../exact/weight.js';
import { grown } from '../../grow.js';
import { isWideInteger, scaleError, widen } from '../../input/arrow.js';
import { keyOf } from '../../input/key.js';
import { isMissingKey } from '../../order/missing.js';
import { NumberTypes } from '../../series/number-types.js';
import { NUMBER, type Output } from '../../series/outputs.js';
import { readWeight } from '../../series/read.js';
import { MAX_VALUES } from '../states/values.js';
import { type BatchWeights, ColumnBatch } from './column-batch.js';
import { ColumnStates, PairStates } from './column-states.js';
import { Groups } from './groups.js';
import { KeyList } from './key-list.js';
import type { Field, Plan } from './plan.js';
import { checkOrdered, FRACTIONAL, joinTypes, outputOf, type ValueTypes } from './value-types.js';

/** A batch starts small, so that a few items cost little, and doubles until it fills the first-level cache. */
const MIN_BATCH = 8;
const MAX_BATCH = 1024;

/** The values of one key. */
export interface Column {
  readonly key: number;
  readonly batch: ColumnBatch;
  readonly states: ColumnStates;
}

/** What a field is worked out from. */
export interface Source {
  readonly field: Field;
  readonly columns: readonly Column[];
  /** Fields of the same x and y share them. */
  readonly pairs: PairStates | undefined;
}

/**
 * The groups and states of the items so far. Each item's keys are read and checked, and only then does it join a batch
 * of rows, which goes to the states once it is full. So an item that is refused leaves no trace, and none is held.
 */
export class Accumulator {
  /** The items so far, and the iterable that is being added. */
  items = 0;
  data: unknown = undefined;
  readonly groups: Groups;
  readonly sources: readonly Source[];
  /** The weight of each group's items, where a statistic needs it. */
  readonly itemWeights = new ExactColumn();
  private readonly countsItems: boolean;
  private readonly columns: readonly Column[];
  private readonly pairs = new Map<string, Source & { pairs: PairStates }>();
  /** The keys of the item at hand. */
  private readonly keys: unknown[];
  private rows = 0;
  private rowGroups = new Int32Array(0);
  private readonly weights: BatchWeights | undefined;
  private weightTypes: ValueTypes = new Map();
  private readonly checker = new NumberTypes(Number);

  constructor(readonly plan: Plan) {
    const { caller, fields, numbersOnly } = plan;
    this.groups = new Groups(caller, plan.rules);
    this.keys = plan.keys.map(() => undefined);
    this.countsItems = fields.some(({ statistic }) => statistic.state === 'count' && statistic.of === 'missing');
    this.weights = plan.weights === undefined ? undefined : { exact: new ExactColumn(), list: new KeyList(0) };
    this.columns = [...new Set(fields.flatMap(({ keys }) => keys))].map((key) => {
      const statistics = fields.filter(({ keys }) => keys.includes(key)).map(({ statistic }) => statistic);
      const batch = new ColumnBatch(plan.keys[key].given, statistics, numbersOnly);
      return { key, batch, states: new ColumnStates(caller, statistics) };
    });
    this.sources = fields.map((field) => {
      const columns = field.keys.map((key) => this.columns.find((column) => column.key === key) as Column);
      if (columns.length === 1) return { field, columns, pairs: undefined };
      const source = { field, columns, pairs: this.pairs.get(String(field.keys))?.pairs ?? new PairStates() };
      this.pairs.set(String(field.keys), source);
      return source;
    });
    this.flush();
  }

  /** Adds an item. `beside` is its weight, where the weights are an iterable. */
  add(item: unknown, beside?: unknown): void {
    const { keys, columns, plan } = this;
    for (let i = 0; i < keys.length; i++) keys[i] = keyOf(item, plan.keys[i].read);
    if (this.weights) this.addWeighted(item, typeof plan.weights === 'number' ? keys[plan.weights] : beside);
    else {
      let known = true;
      for (let i = 0; i < columns.length; i++) {
        const { batch, key } = columns[i];
        if (batch.nextTypes !== batch.types) batch.conclude(false);
        if (!batch.set(this.rows, keys[key], item, this)) known = false;
      }
      this.accept(known, this.weightTypes);
    }
  }

  /** Adds the items of another, as if they came next. */
  merge(other: Accumulator): void {
    const sources = this.matching(other);
    const { groups, items } = this;
    this.flush();
    other.flush();
    const theirs = new Map(
      this.sources.flatMap(({ columns }, i) => columns.map((own, j) => [own, sources[i].columns[j]])),
    );
    const known = groups.numberAll(other.groups, items, false);
    const weightTypes = joinTypes(this.weightTypes, other.weightTypes, items);
    for (const [{ batch, states }, column] of theirs) {
      batch.nextTypes = joinTypes(batch.types, column.batch.types, items);
      this.checkValues((states.values?.total ?? 0) + (column.states.values?.total ?? 0));
    }
    this.checkTypes(weightTypes);
    for (const [{ states }, { batch, states: more }] of theirs) {
      for (let group = 0; batch.needsComparing && more.extremes && group < known.length; group++) {
        for (const list of [more.extremes.min, more.extremes.max]) tryOrder(states, known[group], list, group);
      }
    }

    const groupMap = groups.numberAll(other.groups, items, true);
    this.reserve();
    this.weightTypes = weightTypes;
    if (this.countsItems) this.itemWeights.add(groupMap, other.itemWeights, groupMap.length);
    for (const [{ batch, states }, column] of theirs) {
      batch.conclude(true);
      batch.needsComparing ||= column.batch.needsComparing;
      states.merge(column.states, groupMap);
    }
    for (const source of this.pairs.values())
      source.pairs.merge(sources[this.sources.indexOf(source)].pairs as PairStates, groupMap);
    this.items += other.items;
  }

  /** The type of a field's results. */
  outputOf({ field, columns }: Source): Output {
    const types = columns.map(({ batch }) => batch.types);
    return this.plan.numbersOnly ? NUMBER : outputOf(field.statistic.result, types, this.weightTypes);
  }

  /** Brings the states up to date. */
  flush(): void {
    const { rows, rowGroups, weights, columns } = this;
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
    this.rows = 0;
    this.rowGroups = grown(rowGroups, size);
    for (const { batch } of columns) {
      batch.clear();
      batch.list.reserve(size);
    }
    weights?.exact.clear(this.rowGroups.length);
    weights?.list.clear();
    weights?.list.reserve(size);
  }

  private addWeighted(item: unknown, given: unknown): void {
    const { keys, columns, plan, rows, items: index } = this;
    const beside = typeof plan.weights !== 'number';
    const key = beside ? undefined : plan.keys[plan.weights].given;
    const unscaled = isWideInteger(given) && scaleError('The weight', beside ? plan.weights : this.data, item, key);
    if (unscaled) throw unscaled;
    // A record that lacks its values often lacks its weight too, and then counts once.
    const lacksAll = isMissingKey(given) && columns.every((column) => isMissingKey(keys[column.key]));
    const isPlain = typeof given === 'number' && given >= 0 && given < Infinity;
    const weight: Weight = isPlain ? given : lacksAll ? 1 : readWeight(this.checker, widen(given), index);
    let { weightTypes } = this;
    if (
      isPlain &&
      weightTypes.size === 0 &&
      !Number.isInteger(given) &&
      columns.some(({ key }) => !isMissingKey(keys[key]))
    )
      weightTypes = new Map([[FRACTIONAL, { value: given, index }]]);
    let known = weightTypes === this.weightTypes;
    for (const { batch, key } of columns) {
      if (batch.nextTypes !== batch.types) batch.conclude(false);
      if (weight === 0) batch.setMissing(rows);
      else if (!batch.set(rows, keys[key], item, this)) known = false;
    }
    this.accept(known, weightTypes, weight);
  }

  /** Makes the row at hand count. Unless all its values are of `known` types, they are tried first. */
  private accept(known: boolean, weightTypes: ValueTypes, weight: Weight = 1): void {
    const { rows, columns, weights } = this;
    if (!known) this.tryRow(weightTypes);
    if (this.items >= MAX_VALUES) this.checkValues(Math.max(...columns.map(({ states }) => states.values?.total ?? 0)));
    this.rowGroups[rows] = this.groups.numberOf(this.keys, this.plan.groupKeys, this.items, true);
    if (weights) {
      weights.exact.addWeight(rows, weight);
      if (typeof weight === 'number') weights.list.set(rows, weight, undefined);
      else weights.list.set(rows, roughDouble(weight), weight);
    }
    this.items++;
    this.rows++;
    if (!known) {
      this.weightTypes = weightTypes;
      for (const { batch } of columns) batch.conclude(true);
    }
    // Values that have to be compared with a group's extremes do not wait, so that those are up to date.
    if (this.rows === this.rowGroups.length || (!known && columns.some(({ batch }) => batch.needsComparing)))
      this.flush();
  }

  private tryRow(weightTypes: ValueTypes): void {
    const { columns } = this;
    if (weightTypes !== this.weightTypes || columns.some(({ batch }) => batch.nextTypes !== batch.types))
      this.checkTypes(weightTypes);
    const group = this.groups.numberOf(this.keys, this.plan.groupKeys, this.items, false);
    for (const { batch, states } of columns) if (batch.needsComparing) tryOrder(states, group, batch.list, this.rows);
  }

  /** Refuses the columns' next types if they have no order, or give a result no type. */
  private checkTypes(weightTypes: ValueTypes): void {
    for (const { batch } of this.columns) if (batch.ordered) checkOrdered(batch.nextTypes);
    for (const { field, columns } of this.plan.numbersOnly ? [] : this.sources) {
      const types = columns.map(({ batch }) => batch.nextTypes);
      outputOf(field.statistic.result, types, weightTypes);
    }
  }

  private checkValues(count: number): void {
    if (count >= MAX_VALUES)
      throw new RangeError(`${this.plan.caller} holds at most ${MAX_VALUES} values for order statistics`);
  }

  private reserve(): void {
    const { count } = this.groups;
    if (this.countsItems) this.itemWeights.reserve(count);
    for (const { states } of this.columns) states.reserve(count);
    for (const { pairs } of this.pairs.values()) pairs.reserve(count);
  }

  /** The other's source for each of these. It is an error if the two have other names or statistics. */
  private matching(other: Accumulator): Source[] {
    const sources = this.sources.map(({ field }) => other.sources.find((source) => source.field.name === field.name));
    const describe = ({ plan }: Accumulator, list: readonly (Source | undefined)[]): string => {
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
    if (describe(this, this.sources) === describe(other, sources)) return sources as Source[];
    throw new RangeError('merge takes a Summarizer with the same names, statistics, shared keys and use of weights');
  }
}

/** Throws if a value has no order with a group's extremes. */
function tryOrder({ extremes }: ColumnStates, group: number, list: KeyList, index: number): void {
  if (!extremes || !(extremes.min.heads[group] <= Infinity) || Number.isNaN(list.heads[index])) return;
  extremes.min.compare(group, list, index);
  extremes.max.compare(group, list, index);
}
