import { foldName } from '../column-names.js';
import { commonValue } from '../columns/evidence.js';
import { quote, warn } from '../messages.js';
import { conflict, type JoinedInput } from './conflict.js';
import { checkHeaders, joinLayouts } from './join-layouts.js';
import type { ColumnDecisions, ColumnReading, Decisions } from './record.js';

function union<T>(a: readonly T[] = [], b: readonly T[] = []): T[] {
  return [...new Set([...a, ...b])].sort();
}

function clash(a: readonly string[] = [], b: readonly string[] = []): boolean {
  return a.length > 0 && b.length > 0 && String(a) !== String(b);
}

/** How the command uses the inputs that are combined. */
export interface JoinOptions {
  /** Whether `-c` chose the columns. */
  readonly named: boolean;
  /** Whether the summarised cells are only counted, so that their values do not matter. */
  readonly onlyCounts: boolean;
}

/**
 * Combines the decisions about two inputs. A file is read with knowledge of the earlier files, so it inherits their
 * column kinds and may have its own column names or decimal mark. A partial state is made independently, so it has to
 * agree in all of these.
 */
class Join {
  private readonly isState: boolean;

  constructor(
    private readonly a: Decisions,
    private readonly b: Decisions,
    private readonly purpose: JoinOptions,
    private readonly joint: JoinedInput,
  ) {
    this.isState = joint.kind === 'state';
  }

  all(): Decisions {
    const { a, b, joint } = this;
    checkHeaders(a, b, joint);
    if (a.groups.length !== b.groups.length) throw conflict(joint, 'it has other grouping columns', 'the same -g');
    const operand = (one: ColumnReading | undefined, other: ColumnReading | undefined, flag: string) => {
      if (clash(one?.units, other?.units)) throw unitConflict(joint, one?.name ?? '', `${flag} another column`);
      return one && other && this.readings(one, other, flag, true);
    };
    const cells = {
      marks: union(a.marks, b.marks),
      orders: union(a.orders, b.orders),
      fractional: a.fractional ?? b.fractional,
      weights: operand(a.weights, b.weights, '--weights'),
      against: operand(a.against, b.against, '--against'),
      groups: a.groups.map((group, i) => this.readings(group, b.groups[i], '-g', true)),
      columns: this.purpose.named ? a.columns.map((column, i) => this.columns(column, b.columns[i])) : this.unnamed(),
    };
    return { ...joinLayouts(a, b, joint), ...cells };
  }

  private unnamed(): ColumnDecisions[] {
    const { a, b } = this;
    const columns = new Map(a.columns.map((column) => [column.key, column]));
    for (const column of b.columns) {
      const earlier = columns.get(column.key);
      columns.set(column.key, earlier ? this.columns(earlier, column) : column);
    }
    if (!b.json && (columns.size > a.columns.length || columns.size > b.columns.length)) {
      const cause = `the columns are not those of the ${this.joint.kind}s before`;
      warn(`${cause}; a column that an input lacks counts as missing there`, this.joint.place);
    }
    return [...columns.values()];
  }

  private readings(a: ColumnReading, b: ColumnReading, flag: string, valuesMatter: boolean): ColumnReading {
    const { joint, isState } = this;
    const column = `column ${quote(a.name)}`;
    if ((isState && foldName(a.name) !== foldName(b.name) && !a.absent && !b.absent) || a.period !== b.period)
      throw conflict(joint, `it has ${quote(b.name)} in place of ${column}`, `names and not numbers to ${flag}`);
    const isProven = ({ marks, pointAssumed }: ColumnReading) => marks.includes('.') && !pointAssumed;
    const assumed = [a, b].some((each) => each.pointAssumed === 'default')
      ? 'default'
      : (a.pointAssumed ?? b.pointAssumed);
    const pointAssumed = isProven(a) || isProven(b) ? undefined : assumed;
    const marks = union(a.marks, b.marks);
    if ((isState && clash(a.marks, b.marks)) || (valuesMatter && this.readsDifferently(marks, pointAssumed)))
      throw conflict(joint, `${column} has another decimal mark in it`, '--decimal');
    if (clash(a.orders, b.orders)) throw conflict(joint, `${column} has another date order in it`, '--date-order');
    return {
      name: a.absent ? b.name : a.name,
      absent: a.absent && b.absent,
      marks,
      orders: union(a.orders, b.orders),
      pointAssumed,
      units: a.units && union(a.units, b.units),
      period: a.period,
    };
  }

  /** Whether a cell such as 1.234, whose point was only assumed to be decimal, would be 1234 given the other input. */
  private readsDifferently(marks: readonly string[], pointAssumed: ColumnReading['pointAssumed']): boolean {
    const { a, b } = this;
    if (pointAssumed === 'separator') return marks.includes(',') && a.delimiter === b.delimiter;
    return pointAssumed === 'default' && (marks.includes(',') || commonValue([...a.marks, ...b.marks]) === ',');
  }

  private columns(a: ColumnDecisions, b: ColumnDecisions): ColumnDecisions {
    const { joint } = this;
    const mustAgree = this.isState && a.kind !== 'none' && b.kind !== 'none';
    if (mustAgree && a.kind !== b.kind) {
      const [here, before] = b.kind === 'text' ? ['text', 'numbers'] : ['numbers', 'text'];
      const cause = `column ${quote(a.name)} is ${here} in it, and ${before} in those before`;
      throw conflict(joint, cause, '-c without that column, or --na for its cells that are not numbers,');
    }
    if (mustAgree && a.word !== b.word) throw unitConflict(joint, a.name);
    const { kind, word } = b.kind === 'none' ? a : b;
    return { ...this.readings(a, b, '-c', kind === 'number' && !this.purpose.onlyCounts), key: a.key, kind, word };
  }
}

/** The error for numbers in two units that one statistic would combine. */
export function unitConflict(joint: JoinedInput, column: string, remedy = '-c without that column'): Error {
  return conflict(joint, `column ${quote(column)} has another unit in it`, remedy);
}

/** The decisions about two consecutive inputs. Throws if their records would be read differently as a single table. */
export function joinDecisions(a: Decisions, b: Decisions, purpose: JoinOptions, joint: JoinedInput): Decisions {
  return new Join(a, b, purpose, joint).all();
}
