import { foldName } from '../column-names.js';
import { Restart, retryOnRestart } from '../columns/column-reader.js';
import { evidenceOf } from '../columns/evidence.js';
import { joinLayouts } from '../decisions/join-layouts.js';
import { layoutDecisionsOf } from '../decisions/layout.js';
import type { LayoutDecisions } from '../decisions/record.js';
import type { ReadOptions } from '../detect/options.js';
import { GroupColumns, groupColumnsOf, groupSpecsOf, type KnownOrders } from '../group/grouping.js';
import { isUtf16 } from '../io/encoding.js';
import type { Input } from '../io/input.js';
import { CommandError } from '../messages.js';
import type { SharedWork } from '../parallel/piece-queue.js';
import type { WorkerPool } from '../parallel/pool.js';
import type { Batch } from '../scan/batch.js';
import type { Batches } from '../scan/batches.js';
import { NO_DELIMITER } from '../scan/plan.js';
import { checkCells } from '../table/check-encoding.js';
import { checkAwaited, columnIndex } from '../table/find-column.js';
import { Opener } from '../table/open.js';
import { Records } from '../table/records.js';
import type { Table } from '../table/table.js';
import { OutputFrame } from './frame.js';
import { SortKey } from './key.js';
import { chooseParse, columnsOf, type KeyParses } from './key-spec.js';
import type { Order } from './order.js';
import type { PieceRuns, SortJob } from './piece.js';
import { KeySurvey } from './survey.js';

export interface SourceOptions extends ReadOptions {
  readonly key?: readonly KeyParses[];
  readonly group?: readonly string[];
  readonly reverse?: boolean;
  readonly numericSort?: boolean;
  readonly missing: 'first' | 'last';
}

/** One reading of all the inputs. */
export interface Pass {
  /** The first table, whose layout they all have. */
  readonly table: Table;
  readonly order: Order;
  readonly frame: OutputFrame;
  /** As `Records.batches`, of one table after another. */
  batches(work?: Work): Batches;
}

type Work = SharedWork<SortJob, PieceRuns>;

/** A key's type usually changes only once or twice, and early, so restarting is cheaper than a full `KeySurvey`. */
const PASSES_BEFORE_SURVEY = 3;

function inherited({ dialect: { delimiter, multiline, quoting } }: Table): ReadOptions {
  return {
    ...(delimiter === NO_DELIMITER && multiline ? {} : { delimiter }),
    ...(quoting === 'csv' || quoting === 'json' ? {} : { quoting }),
  };
}

/** What differs between two files such that their records cannot share one header, or undefined if nothing does. */
function mismatch({ dialect: a, names }: Table, { dialect: b, names: others }: Table): string | undefined {
  if (a.format !== b.format || !a.list !== !b.list || a.delimiter !== b.delimiter) return 'format';
  if (a.ruled !== b.ruled) return 'rules';
  if (a.multiline !== b.multiline || a.quoting !== b.quoting) return 'quoting (see --quoting)';
  if (isUtf16(a.encoding) !== isUtf16(b.encoding)) return 'encoding';
  if ((a.newline === '\r') !== (b.newline === '\r')) return 'line ends';
  const same = names.length === others.length && names.every((name, i) => foldName(name) === foldName(others[i]));
  return same ? undefined : 'columns or separator';
}

/** The inputs of `sort`, as one sequence of records that can be read again. Inferred key types survive a restart. */
export class SortSource {
  readonly opener: Opener;
  readonly order: Order;
  private readonly keys: SortKey[] = [];
  /** The files so far, and what was decided about them. */
  private readonly admitted = new Set<string>();
  private readonly knownOrders: KnownOrders = new Map();
  private layout: LayoutDecisions | undefined;

  constructor(
    private readonly inputs: readonly Input[],
    private readonly options: SourceOptions,
    readonly pool: WorkerPool,
  ) {
    const [keys, groups] = [columnsOf(options.key ?? []), groupColumnsOf(options.group)];
    const [columns, otherNames] = [
      [...keys.columns, ...groups.columns],
      [...(keys.otherNames ?? []), ...groups.otherNames],
    ];
    this.opener = new Opener(
      { ...options, columns, otherNames, keepEmpty: true, usesAll: !options.key },
      pool,
      inherited,
    );
    this.order = { keys: this.keys, missing: options.missing };
  }

  /** Calls `use` with new passes until one finishes without a key changing. Undefined if all inputs are empty. */
  read<T>(use: (pass: Pass) => Promise<T>): Promise<T | undefined> {
    let passes = 0;
    return retryOnRestart(async () => {
      if (passes++ >= PASSES_BEFORE_SURVEY) await this.survey();
      return this.pass(use);
    });
  }

  private async survey(): Promise<void> {
    const survey = new KeySurvey(this);
    for await (const table of this.opener.each(this.inputs)) {
      this.acceptTable(table);
      await survey.read(table, new Records(table, this.pool).batches());
    }
  }

  private async pass<T>(use: (pass: Pass) => Promise<T>): Promise<T | undefined> {
    const tables = this.opener.each(this.inputs);
    const frame = new OutputFrame();
    try {
      const { value: table } = await tables.next();
      if (!table) return undefined;
      this.acceptTable(table);
      const { group } = this.options;
      const grouping = group && new GroupColumns(table, groupSpecsOf(group, table), this.knownOrders);
      const batches = (work?: Work) => this.batches(table, tables, frame, work);
      return await use({ table, order: { ...this.order, grouping }, frame, batches });
    } finally {
      await tables.return();
      await frame.close();
    }
  }

  /** Takes the keys from the first table, and throws if a later table is incompatible with it. */
  acceptTable(table: Table): void {
    const first = this.opener.first as Table;
    const difference = mismatch(first, table);
    if (difference)
      throw new CommandError(`cannot be sorted with ${first.file}: they differ in ${difference}`, table.place);
    if (this.inputs.length > 1 && !this.admitted.has(table.file)) {
      const decisions = layoutDecisionsOf(table, this.options);
      this.layout = this.layout ? joinLayouts(this.layout, decisions, { kind: 'file', place: table.place }) : decisions;
      this.admitted.add(table.file);
    }
    if (this.keys.length === 0) this.addKeys(table);
    for (const key of this.keys) if (!key.reader) checkCells(table, key.evidence.column);
  }

  /** A table's records. Without `-k`, JSON can bring new keys at any of them. */
  async *recordsOf(table: Table, frame: OutputFrame, work?: Work): Batches {
    const records = new Records(table, this.pool, frame);
    frame.enter(table);
    for await (const batch of records.batches(work)) {
      this.checkKeys(table, batch);
      yield batch;
    }
    await frame.leave(table, records.closing);
  }

  checkKeys(table: Table, batch: Batch): void {
    if (this.options.key || this.keys.length === table.names.length) return;
    this.addKeys(table);
    throw new Restart('a record has a key that those above lack; name the keys with -k', batch.place(0));
  }

  /** Gives the warnings and errors that are known only at the end of the input. */
  conclude(): void {
    if (this.opener.first) checkAwaited(this.opener.first);
    for (const key of this.keys) key.conclude();
  }

  private addKeys(table: Table): void {
    const { keys } = this;
    const { key: readings, reverse = false, numericSort: numeric } = this.options;
    const specs = readings?.flatMap((each) => chooseParse(each, table));
    for (let i = keys.length; i < (specs ?? table.names).length; i++) {
      const request = { type: specs?.[i].type, descending: (specs?.[i].descending ?? false) !== reverse, numeric };
      keys.push(new SortKey(evidenceOf(table, specs ? columnIndex(table, specs[i].column) : i), request));
    }
  }

  private async *batches(first: Table, others: AsyncIterable<Table>, frame: OutputFrame, work?: Work): Batches {
    yield* this.recordsOf(first, frame, work);
    for await (const table of others) {
      this.acceptTable(table);
      yield* this.recordsOf(table, frame, work);
    }
    this.conclude();
  }
}
