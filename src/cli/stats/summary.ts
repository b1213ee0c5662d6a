import { combinesValues } from '../../aggregate/statistics/rules.js';
import { commonValue, type TableContext } from '../columns/evidence.js';
import type { JoinedInput } from '../decisions/conflict.js';
import { joinDecisions, unitConflict } from '../decisions/join.js';
import type { ColumnReading, Decisions } from '../decisions/record.js';
import type { LabelContext } from '../group/label-order.js';
import type { Place } from '../messages.js';
import { GroupUnits } from './group-units.js';
import { onlyCounts, type Request, type SummaryOptions } from './request.js';
import type { States } from './states.js';

/** The exact state of `stats` after some input: what was decided about it, and what was found in it. */
export class StatsSummary {
  /** For each column whose numbers have a unit, the unit in each group. */
  readonly units = new Map<number, GroupUnits>();
  /** The location of the first fractional weight. */
  fractionalPlace: Place;
  /**
   * For a single table: what its other columns imply about ambiguous labels. That is slow, so is computed on demand.
   */
  tableContext: TableContext | undefined;

  /** `file` is the first input. */
  constructor(
    readonly options: SummaryOptions,
    readonly request: Request,
    public decisions: Decisions,
    readonly states: States,
    readonly file: string,
  ) {
    this.fractionalPlace = { file };
  }

  unitsOf(column: number): GroupUnits {
    if (!this.units.has(column)) this.units.set(column, new GroupUnits());
    return this.units.get(column) as GroupUnits;
  }

  /**
   * Merges in the summary of the next input. Throws if reading all the records as one table would give another result.
   */
  merge(other: StatsSummary, joint: JoinedInput): void {
    const { request, states } = this;
    const named = this.options.columns !== undefined;
    if (this.decisions.fractional === undefined) this.fractionalPlace = other.fractionalPlace;
    this.decisions = joinDecisions(this.decisions, other.decisions, { named, onlyCounts: onlyCounts(request) }, joint);
    const { columns } = this.decisions;
    const byKey = new Map(columns.map(({ key }, i) => [key, i]));
    const columnOf = (i: number) => (named ? i : (byKey.get(other.decisions.columns[i].key) as number));
    const groupMap = states.merge(other.states.reserveAllGroups(), joint.place, columnOf);
    for (const [i, units] of other.units) {
      const { kind, name } = columns[columnOf(i)];
      const agrees = this.unitsOf(columnOf(i)).merge(units, groupMap);
      if (!agrees && kind === 'number' && request.statistics.some(combinesValues)) throw unitConflict(joint, name);
    }
  }

  /** How the labels of a column are read, to put them in order. */
  labelContextOf({ name, period }: ColumnReading): LabelContext {
    const { options, decisions, file } = this;
    const tableContext = this.tableContext ?? {
      delimiter: decisions.delimiter,
      mark: () => commonValue(decisions.marks),
      order: () => commonValue(decisions.orders),
    };
    return { name, period, file, options, mark: decisions.json ? '.' : options.decimal, tableContext };
  }
}
