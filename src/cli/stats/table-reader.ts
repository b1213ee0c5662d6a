import { needsState } from '../../aggregate/statistics/rules.js';
import { foldName } from '../column-names.js';
import { tableContextOf } from '../columns/evidence.js';
import { layoutDecisionsOf } from '../decisions/layout.js';
import { NESTED } from '../decisions/record.js';
import type { ReadOptions } from '../detect/options.js';
import { GroupColumns, type GroupSpec, type KnownOrders } from '../group/grouping.js';
import { PIECES_AHEAD, type SharedWork } from '../parallel/piece-queue.js';
import type { WorkerPool } from '../parallel/pool.js';
import type { Batch } from '../scan/batch.js';
import { checkName } from '../table/check-encoding.js';
import { columnIndex } from '../table/find-column.js';
import type { Table } from '../table/table.js';
import { BatchAdder, type StatsPlan } from './batch-adder.js';
import { ColumnHistory, ColumnInput } from './column-input.js';
import { AgainstReader, readingOf, WeightReader } from './operands.js';
import type { PieceStates, StatsJob } from './piece.js';
import { onlyCounts, type Request, type SummaryOptions } from './request.js';
import { States } from './states.js';
import { StatsSummary } from './summary.js';

/**
 * Setting up and merging a group takes about as long as reading a quarter of this many bytes. A column costs as much as
 * 16 groups.
 */
const BYTES_PER_GROUP = 512;

/** The most groups and distinct texts that all unmerged pieces together may hold. */
const MAX_ENTRIES_AHEAD = 2_000_000;

export interface InputOptions extends ReadOptions, SummaryOptions {
  readonly partial?: boolean;
}

/** What the readers of one command's tables share. */
export interface ReadContext {
  readonly options: InputOptions;
  readonly request: Request;
  /** Whether this table is the only input, so that its decisions are never compared with another's. */
  readonly isOnlyInput: boolean;
  readonly specs: readonly GroupSpec[];
  readonly knownOrders: KnownOrders;
  /** Keyed by a column's position in `-c`, or else by `ColumnHistory.key`. */
  readonly histories: Map<number | string, ColumnHistory>;
}

/** Whether the weight of each group's records is needed. */
export function countsRecords({ partial }: InputOptions, request: Request): boolean {
  return (
    partial || onlyCounts(request) || request.statistics.some((each) => each.state === 'count' && each.of === 'missing')
  );
}

function listed<T>(value: T | undefined): T[] {
  return value === undefined ? [] : [value];
}

/** Reads the records of one table into a summary of its own. */
export class TableReader {
  readonly states: States;
  readonly grouping: GroupColumns;
  readonly weights: WeightReader | undefined;
  readonly against: AgainstReader | undefined;
  /** The columns that `-c` names, or else all that may be numeric. */
  readonly columns: ColumnInput[] = [];
  private readonly adder: BatchAdder;
  /** How often each name occurs among the first `width` columns, which are those examined so far. */
  private readonly seen = new Map<string, number>();
  private width = 0;

  constructor(
    private readonly table: Table,
    private readonly reading: ReadContext,
  ) {
    const { options, request, specs } = reading;
    this.states = new States(request, specs.length, countsRecords(options, request));
    this.weights = options.weights === undefined ? undefined : new WeightReader(table, options.weights);
    this.against = options.against === undefined ? undefined : new AgainstReader(table, options.against);
    this.grouping = new GroupColumns(table, specs, reading.knownOrders);
    this.adder = new BatchAdder(this.states);
    for (const [i, wanted] of options.columns?.entries() ?? []) {
      const column = columnIndex(table, wanted);
      checkName(table, column);
      this.addColumn(column, i);
    }
    this.addNewColumns();
  }

  /** Adds the next batch, and learns what it tells about the columns. */
  add(batch: Batch): void {
    this.addNewColumns();
    this.grouping.learn(batch);
    this.weights?.learn(batch);
    if (this.needsPairs) this.against?.learn(batch);
    for (const column of this.columns) column.learn(batch);
    this.adder.add(batch, this.plan);
  }

  /** Describes reading this table as work that the threads of a pool can share. */
  asSharedWork(pool: WorkerPool): SharedWork<StatsJob, PieceStates> {
    const { options, request } = this.reading;
    const { stats, weights, against, na } = options;
    const settings = {
      options: { stats, weights, against, na },
      histogram: request.histogram,
      countsRecords: countsRecords(options, request),
      maxEntries: MAX_ENTRIES_AHEAD / (PIECES_AHEAD * (1 + pool.maxWorkers)),
    };
    return {
      minBytes: () => BYTES_PER_GROUP * (this.states.groups.count + 16 * this.columns.length),
      maxBytes: Infinity,
      job: () => {
        this.addNewColumns();
        const isKnown = this.table.log.rows > 0 && !this.columns.some((column) => column.isInDoubt);
        return isKnown ? { ...settings, plan: this.plan, wholeWeights: !this.weights?.fractional } : undefined;
      },
      submit: (piece) => pool.submit('summarisePiece', piece),
      merge: ({ states, numbers }) => {
        if (!this.states.groups.hasRoomFor(states.groups)) return false;
        this.states.merge(states, { file: this.table.file }, (column) => column);
        for (const [i, count] of numbers.entries()) this.columns[i].history.numbers += count;
        return true;
      },
    };
  }

  finish(): StatsSummary {
    const { table, states, weights, against } = this;
    const { options, request, isOnlyInput } = this.reading;
    const tableContext = tableContextOf(table);
    against?.reader.warnIfDoubtful();
    const columns = this.columns.map((column) => column.conclude());
    const groups = this.grouping.conclude();
    const hasLabels = options.partial || groups.length > 0 || options.columns !== undefined;
    const decisions = {
      ...layoutDecisionsOf(table, options, isOnlyInput),
      marks: isOnlyInput ? [] : listed(tableContext.mark()),
      orders: isOnlyInput || !hasLabels ? [] : listed(tableContext.order()),
      fractional: weights?.fractional?.text,
      weights: weights && readingOf(table, weights.reader),
      against: against && readingOf(table, against.reader),
      groups,
      columns,
    };
    const summary = new StatsSummary(options, request, decisions, states.reserveAllGroups(), table.file);
    if (isOnlyInput) summary.tableContext = tableContext;
    if (weights?.fractional) summary.fractionalPlace = weights.fractional.place;
    for (const [i, { units: [unit] = [] }] of isOnlyInput ? [] : columns.entries()) {
      const counts = unit === undefined ? undefined : states.numbersOf(i).totals.sums[0];
      for (let group = 0; counts && group < states.groups.count; group++)
        if (counts.at(group) !== 0) summary.unitsOf(i).set(group, unit);
    }
    return summary;
  }

  private get needsPairs(): boolean {
    return needsState(this.reading.request.statistics, 'pairTotals');
  }

  private get plan(): StatsPlan {
    return {
      groups: this.grouping.plans,
      weights: this.weights?.reader.plan,
      against: this.needsPairs ? this.against?.reader.plan : undefined,
      columns: this.columns.map((column) => column.plan),
    };
  }

  /** Without `-c`, adds the table's columns that have not been seen yet. In JSON, any record can bring new ones. */
  private addNewColumns(): void {
    const { table, seen, weights, against } = this;
    for (; !this.reading.options.columns && this.width < table.names.length; this.width++) {
      const column = this.width;
      const name = foldName(table.names[column]);
      const repeats = seen.get(name) ?? 0;
      seen.set(name, repeats + 1);
      const hasOtherUse =
        (column === 0 && table.layout.top.rowNames) ||
        this.grouping.columns.includes(column) ||
        [weights, against].some((operand) => operand?.reader.plan.column === column);
      const key = `${table.keyed?.nested.has(column) ? NESTED : ''}${repeats} ${name}`;
      if (!hasOtherUse && this.addColumn(column, key).kind !== 'text') checkName(table, column);
    }
  }

  private addColumn(column: number, key: number | string): ColumnHistory {
    const { histories, request } = this.reading;
    const history = histories.get(key) ?? new ColumnHistory(typeof key === 'string' ? key : undefined);
    histories.set(key, history);
    this.columns.push(new ColumnInput(this.table, column, history, request));
    return history;
  }
}
