import { isDate } from '../cells/date.js';
import { DateReader } from '../detect/date-reader.js';
import { hasUnitWord, kindOfColumn } from '../detect/kinds.js';
import { NumberReader } from '../detect/number-reader.js';
import type { Table } from '../detect/table.js';
import { CommandError, type Place, quote, warn } from '../messages.js';

export const KEY_TYPES = ['num', 'text', 'natural', 'caseless', 'date'] as const;
export type KeyType = (typeof KEY_TYPES)[number];

/** What follows `-k`. */
export interface KeySpec {
  readonly column: string;
  readonly type?: KeyType;
  readonly descending: boolean;
}

/** Thrown when a cell overturns what was detected, so that the keys before it have to be read again. */
export class Restart extends Error {}

/** Runs `attempt` until it gets through. A key changes its reading only a few times, so that ends. */
export async function untilSettled<T>(attempt: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
    }
  }
}

/** A column to order by, and how its cells are read. Unless it was given, its type is a guess until the input ends. */
export class SortKey {
  type: KeyType;
  readonly descending: boolean;
  readonly numbers: NumberReader;
  /** Whether a number or a date has been read, or is known to be among the first cells. */
  hasValues: boolean;
  private readonly given: boolean;
  private dateReader: DateReader | undefined;

  /** A `quiet` key turns to text without a warning. */
  constructor(
    private readonly table: Table,
    readonly column: number,
    spec: Omit<KeySpec, 'column'>,
    private readonly quiet = false,
  ) {
    const cells = spec.type ? [] : table.firstCells(column);
    const kind = kindOfColumn(cells);
    this.type = spec.type ?? (kind === 'text' || kind === 'date' ? kind : 'num');
    this.given = spec.type !== undefined;
    this.descending = spec.descending;
    this.hasValues = kind !== 'missing';
    this.numbers = new NumberReader(table, column);
    if (kind === 'text' && !quiet && hasUnitWord(cells)) {
      warn(`column ${this.label} has a unit in its cells, so it is ordered as text`, table.place);
    }
  }

  get dates(): DateReader {
    this.dateReader ??= new DateReader(this.table, this.column);
    return this.dateReader;
  }

  get isText(): boolean {
    return this.type !== 'num' && this.type !== 'date';
  }

  /** Answers a cell that is not of the key's type: with an error if that was given, and otherwise with another type. */
  reject(text: string, place: Place): never {
    const cause =
      this.type === 'num' ? this.numbers.complaint(text) : `${quote(text)} in column ${this.label} is not a date`;
    if (this.given) throw new CommandError(cause, place);
    if (this.hasValues && !this.quiet) warn(`${cause}, so the column is ordered as text`, place);
    this.type = !this.hasValues && this.type === 'num' && isDate(text) ? 'date' : 'text';
    throw new Restart();
  }

  /** Refuses what is still ambiguous at the end of the input. */
  checkSettled(): void {
    if (this.type === 'date') this.dates.checkSettled();
  }

  private get label(): string {
    return quote(this.table.names[this.column]);
  }
}
