import { collationKey } from '../../order/collate.js';
import { CALENDAR_NAMES } from '../cells/calendar-names.js';
import type { CellType } from '../cells/cell-type.js';
import { DATE } from '../cells/date.js';
import { LEADING_NUMBER } from '../cells/leading-number.js';
import { isPresent } from '../cells/missing.js';
import { ADDRESS } from '../cells/natural.js';
import { NUMBER } from '../cells/number.js';
import { TEXT } from '../cells/text.js';
import { TIME } from '../cells/time.js';
import { ColumnReader, NA_HELP, Restart } from '../columns/column-reader.js';
import { DateReader } from '../columns/date-reader.js';
import { type Evidence, warnIfAmounts } from '../columns/evidence.js';
import { NumberReader } from '../columns/number-reader.js';
import { TimeReader } from '../columns/time-reader.js';
import { typeOfMost, typesFitting, unitWord } from '../detect/cell-kinds.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { firstInvalidRow, type KeyPlan } from './key-writers.js';

/** How a key is asked for. */
export interface KeyRequest {
  readonly type?: CellType;
  readonly descending: boolean;
  /** Whether a column that is not all numbers is ordered by each cell's leading number. */
  readonly numeric?: boolean;
  /** Whether the key falls back to text without a warning. */
  readonly quiet?: boolean;
}

function readerFor(type: CellType, evidence: Evidence): ColumnReader | undefined {
  if (type === NUMBER) return new NumberReader(evidence, undefined, true);
  if (type === DATE) return new DateReader(evidence);
  if (type === TIME) return new TimeReader(evidence);
  return type.parse && new ColumnReader(evidence, type);
}

/** Whether most cells start with a digit, and natural order (9 before 10) would differ from text order. */
function differsFromNatural({ first, padded, cells }: Evidence): boolean {
  const present = first.filter(isPresent);
  if (present.length === 0 || present.filter((cell) => /^\d/.test(cell)).length < 0.9 * present.length) return false;
  const texts = [...new Set(cells(padded))].filter((cell) => /^\s*\d/.test(cell)).sort();
  const keys = texts.map((text) => collationKey(text.trim(), 'natural'));
  return keys.some((key, i) => i > 0 && key < keys[i - 1]);
}

/** The type of cells that all name months, or all weekdays, and not all the same one. */
function calendarNamesOf({ first, column }: Evidence): CellType | undefined {
  const present = [...new Set(first.filter(isPresent))];
  const namesAll = ({ name, parse }: CellType) =>
    present.every((cell) => parse?.(cell, { column, type: name, na: [] }));
  return present.length > 1 ? CALENDAR_NAMES.find(namesAll) : undefined;
}

/** A column to order by, and how its cells are read. Unless it was given, its type is a guess until the input ends. */
export class SortKey {
  type: CellType;
  /** Undefined for a type that is ordered by its text rather than parsed into numbers. */
  reader: ColumnReader | undefined;
  readonly descending: boolean;
  /** The types that no cell has ruled out. The last takes any cell. */
  private candidates: readonly CellType[];
  private warned = false;

  constructor(
    readonly evidence: Evidence,
    private readonly request: KeyRequest,
  ) {
    const { first, options } = evidence;
    this.descending = request.descending;
    this.candidates = request.type ? [request.type] : typesFitting(first, options);
    if (request.numeric && !request.type)
      this.candidates = [...this.candidates.filter((type) => type === NUMBER), LEADING_NUMBER];
    // Start with the type that most cells fit, though some do not, so that the first mismatch gets a warning.
    const majorityType = this.candidates[0] === TEXT && !request.type && !request.quiet ? typeOfMost(first) : undefined;
    this.type = majorityType ?? this.candidates[0];
    this.reader = readerFor(this.type, evidence);
  }

  /** Whether a later cell can change how this key is read. */
  get mayChangeType(): boolean {
    return this.type !== this.candidates.at(-1) || (this.type === DATE && !this.reader?.plan.order);
  }

  /** Whether its type was detected, not given, and is one in which different texts can compare equal. */
  get equatesTexts(): boolean {
    return this.type !== TEXT && !this.request.type && !this.request.numeric;
  }

  get plan(): KeyPlan {
    const { type, descending, reader } = this;
    const { column, padded, options } = this.evidence;
    const hasValues = reader?.hasValues ?? true;
    return { column, type: type.name, descending, cells: reader?.plan, hasValues, padded, na: options.na ?? [] };
  }

  /** Reads the cells of a batch that the current plan cannot, and updates the plan. It may throw `Restart`. */
  learn(batch: Batch): void {
    const row = this.reader ? -1 : firstInvalidRow(batch, this.plan);
    if (row >= 0) this.reject(batch.text(row, this.evidence.column), batch.place(row));
    this.reader?.read(batch, this.reject);
  }

  /** Handles a cell of the wrong type: an error if the user gave the type, and otherwise a restart with another. */
  private readonly reject = (text: string, place: Place): never => {
    const { type, reader, request } = this;
    const cause = reader?.rejectionMessage(text) ?? `${quote(text)} in column ${this.label} is not ${type.noun}`;
    if (request.type) throw new CommandError(cause, place);
    this.setCandidates(this.candidates.filter((other) => other !== type && (other.fits?.(text) ?? true)));
    if (this.type === TEXT && (reader?.hasValues ?? true) && !request.quiet) {
      warn(`${cause}, so the column is ordered as text${/^\d/.test(text) ? `; ${this.help}` : NA_HELP}`, place);
      this.warned = true;
    }
    throw new Restart(`${cause}, unlike the cells above; give the key a type, as in -k 1:text`, place);
  };

  /** Switches to text, and restarts, if the column had nothing but missing-value marks such as `-`. */
  chooseType(): void {
    const { reader, request, evidence } = this;
    if (request.type || !reader?.plan.hasMarks || reader.hasValues || !this.mayChangeType) return;
    this.setCandidates(this.candidates.slice(-1));
    throw new Restart(`column ${this.label} has no values; give the key a type, as in -k 1:text`, evidence.place);
  }

  /** At the end of the input, warns of doubtful guesses, and throws if the column is still ambiguous. */
  conclude(): void {
    const { type, request, evidence } = this;
    this.chooseType();
    this.reader?.checkUnambiguous();
    this.reader?.warnIfDoubtful();
    if (request.type || request.quiet) return;
    if (type === ADDRESS) warnIfAmounts(evidence);
    if (type !== TEXT || this.warned) return;
    const names = calendarNamesOf(evidence);
    if (names) {
      const help = `for the calendar's order, give -k ${evidence.column + 1}:${names.name}`;
      warn(`column ${this.label} has the names of ${names.name}s, and is ordered as text; ${help}`, evidence.place);
    } else if (unitWord(evidence.first))
      warn(`column ${this.label} has a unit in its cells, so it is ordered as text; ${this.help}`, evidence.place);
    else if (differsFromNatural(evidence))
      warn(`column ${this.label} starts with digits but is ordered as text, 10 before 9; ${this.help}`, evidence.place);
  }

  private setCandidates(candidates: readonly CellType[]): void {
    this.candidates = candidates;
    this.type = candidates[0];
    this.reader = readerFor(this.type, this.evidence);
  }

  private get help(): string {
    return `give it a type, such as -k ${this.evidence.column + 1}:natural (or num, date, time, size, text)`;
  }

  private get label(): string {
    return quote(this.evidence.name);
  }
}
