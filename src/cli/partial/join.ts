import { CommandError, type Place, quote, warn } from '../messages.js';
import { foldName } from '../scan/json-columns.js';
import type { StateColumn, StateOptions, StateReading, StateSource } from './header.js';

// Joins the headers of two states, and refuses those that do not describe parts of one input.

const OPTION_FLAGS: Record<keyof StateOptions, string> = {
  columns: '-c',
  group: '-g',
  stats: '-s',
  weights: '--weights',
  na: '--na',
  comment: '--comment',
  decimal: '--decimal',
  dateOrder: '--date-order',
};

function differ(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

export function checkSameOptions(earlier: StateOptions, later: StateOptions, place: Place): void {
  for (const [name, flag] of Object.entries(OPTION_FLAGS) as [keyof StateOptions, string][]) {
    const namesColumns = name === 'columns' || name === 'group' || name === 'weights';
    const [a, b] = [earlier, later].map((options) =>
      [options[name] ?? []].flat().map((text) => (namesColumns ? foldName(text) : text)),
    );
    if (differ(a, b)) throw new CommandError(`this state was made with another ${flag} than those before it`, place);
  }
}

function union<T>(a: readonly T[], b: readonly T[]): T[] {
  return [...new Set([...a, ...b])].sort();
}

class Join {
  constructor(private readonly place: Place) {}

  sources(a: StateSource, b: StateSource, named: boolean): StateSource {
    if (a.header !== undefined && b.header !== undefined && a.header !== b.header)
      throw this.conflict(
        `its input had ${b.header ? 'a' : 'no'} header, unlike those before it`,
        '--header or --no-header',
      );
    if (a.groups.length !== b.groups.length) throw this.conflict('it has other grouping columns', 'the same -g');
    return {
      ...a,
      header: a.header ?? b.header,
      marks: union(a.marks, b.marks),
      orders: union(a.orders, b.orders),
      fractional: a.fractional ?? b.fractional,
      weights: a.weights && b.weights && this.readings(a.weights, b.weights, '--weights'),
      groups: a.groups.map((group, i) => this.readings(group, b.groups[i], '-g')),
      columns: named ? a.columns.map((column, i) => this.columns(column, b.columns[i])) : this.unnamed(a, b),
    };
  }

  private unnamed(a: StateSource, b: StateSource): StateColumn[] {
    const columns = new Map(a.columns.map((column) => [column.key, column]));
    for (const column of b.columns) {
      const earlier = columns.get(column.key);
      columns.set(column.key, earlier ? this.columns(earlier, column) : column);
    }
    if (!b.json && (columns.size > a.columns.length || columns.size > b.columns.length))
      warn(
        'the columns are not those of the states before; a column that an input lacks counts as missing there',
        this.place,
      );
    return [...columns.values()];
  }

  private readings(a: StateReading, b: StateReading, flag: string): StateReading {
    const column = `column ${quote(a.name)}`;
    if (foldName(a.name) !== foldName(b.name) && !a.absent && !b.absent)
      throw this.conflict(`it has ${quote(b.name)} in place of ${column}`, `names and not numbers to ${flag}`);
    if (this.clash(a.marks, b.marks)) throw this.conflict(`${column} has another decimal mark in it`, '--decimal');
    if (this.clash(a.orders, b.orders)) throw this.conflict(`${column} has another date order in it`, '--date-order');
    const { name } = a.absent ? b : a;
    return { name, absent: a.absent && b.absent, marks: union(a.marks, b.marks), orders: union(a.orders, b.orders) };
  }

  private columns(a: StateColumn, b: StateColumn): StateColumn {
    const column = `column ${quote(a.name)}`;
    const known = a.kind !== 'none' && b.kind !== 'none';
    if (known && a.kind !== b.kind) {
      const [here, before] = b.kind === 'text' ? ['text', 'numbers'] : ['numbers', 'text'];
      throw this.conflict(
        `${column} is ${here} in it, and ${before} in those before`,
        '-c without that column, or --na for its odd cells,',
      );
    }
    if (this.clash(a.units, b.units) || (known && a.word !== b.word))
      throw this.conflict(`${column} has another unit in it`, '-c without that column');
    const { kind, word } = a.kind === 'none' ? b : a;
    return { ...this.readings(a, b, '-c'), key: a.key, kind, units: union(a.units, b.units), word };
  }

  private clash(a: readonly string[], b: readonly string[]): boolean {
    return a.length > 0 && b.length > 0 && differ(a, b);
  }

  private conflict(cause: string, remedy: string): CommandError {
    return new CommandError(`this state cannot be merged: ${cause}; give ${remedy} for every shard`, this.place);
  }
}

/** What is known of two inputs, one after the other. `named` says that `-c` chose their columns. */
export function joinSources(a: StateSource, b: StateSource, named: boolean, place: Place): StateSource {
  return new Join(place).sources(a, b, named);
}
