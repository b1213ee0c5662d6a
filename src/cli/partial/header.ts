import { statisticNamed } from '../../aggregate/statistics/names.js';
import { DATE_ORDERS, isDateText } from '../cells/calendar.js';
import { isPresent } from '../cells/missing.js';
import { ADDRESS } from '../cells/natural.js';
import { isNumber } from '../cells/numeral.js';
import { foldName } from '../column-names.js';
import { firstProvenMark, provenOrder } from '../columns/evidence.js';
import type { ColumnReading, Decisions } from '../decisions/record.js';
import type { Labels } from '../group/labels.js';
import { PERIODS } from '../group/periods.js';
import { CommandError, type Place } from '../messages.js';
import { QUOTINGS } from '../scan/plan.js';
import type { Request } from '../stats/request.js';
import type { StatsSummary } from '../stats/summary.js';
import type { InputOptions } from '../stats/table-reader.js';
import { aBoolean, aChoice, aNumber, aString, assertState, type Check, listOf, objectOf, optional } from './checks.js';

// The header of a state. docs/formats.md describes the format. All that version 2 adds is optional here, so that the
// same checks read version 1.

export const STATE_FORMAT = 'ordstat.partial';
export const STATE_VERSION = 2;

const aMark = aChoice(['.', ',']);
const anOrder = aChoice(DATE_ORDERS);
const aStatistic: Check<string> = (value) => {
  assertState(typeof statisticNamed(aString(value), '') !== 'string', 'the name of a statistic');
  return value as string;
};

const readStateOptions = objectOf({
  columns: optional(listOf(aString)),
  group: listOf(aString),
  stats: optional(listOf(aStatistic)),
  weights: optional(aString),
  against: optional(aString),
  na: listOf(aString),
  comment: optional(aString),
  decimal: optional(aMark),
  dateOrder: optional(anOrder),
});

export type StateOptions = ReturnType<typeof readStateOptions>;

const OPTION_FLAGS: Record<keyof StateOptions, string> = {
  columns: '-c',
  group: '-g',
  stats: '-s',
  weights: '--weights',
  against: '--against',
  na: '--na',
  comment: '--comment',
  decimal: '--decimal',
  dateOrder: '--date-order',
};

const READING = {
  name: aString,
  absent: aBoolean,
  marks: listOf(aMark),
  orders: listOf(anOrder),
  pointAssumed: optional(aChoice(['separator', 'default'])),
  units: optional(listOf(aString)),
  period: optional(aChoice(PERIODS)),
};

const readDialects = listOf(
  objectOf({ delimiter: aNumber, quoting: optional(aChoice(QUOTINGS)), characters: aString }),
);

const readSource: Check<Decisions> = objectOf({
  json: aBoolean,
  delimiter: aNumber,
  header: optional(aBoolean),
  dialects: (value) => readDialects(value ?? []),
  top: optional(objectOf({ line: aString, names: listOf(aString), isHeader: optional(aBoolean) })),
  firstRecord: optional(
    objectOf({ cells: listOf(aString), isUnits: optional(aBoolean), rowsBelow: aNumber, contentsBelow: aString }),
  ),
  marks: listOf(aMark),
  orders: listOf(anOrder),
  fractional: optional(aString),
  weights: optional(objectOf(READING)),
  against: optional(objectOf(READING)),
  groups: listOf(objectOf(READING)),
  columns: listOf(
    objectOf({ ...READING, key: optional(aString), kind: aChoice(['number', 'text', 'none']), word: aString }),
  ),
});

/** An empty input has no `source`. */
export const readHeader = objectOf({ options: readStateOptions, source: optional(readSource) });

export type StateHeader = ReturnType<typeof readHeader>;

export function stateOptionsOf(options: InputOptions, { statistics, named }: Request): StateOptions {
  const { columns, group = [], weights, against, na, comment, decimal, dateOrder } = options;
  const stats = named ? statistics.map(({ name }) => name) : undefined;
  const character = comment === undefined ? undefined : String.fromCharCode(comment);
  return {
    columns,
    group,
    stats,
    weights,
    against,
    na: [...new Set(na)].sort(),
    comment: character,
    decimal,
    dateOrder,
  };
}

export function checkSameOptions(earlier: StateOptions, later: StateOptions, place: Place): void {
  for (const [name, flag] of Object.entries(OPTION_FLAGS) as [keyof StateOptions, string][]) {
    const namesColumns = ['columns', 'group', 'weights', 'against'].includes(name);
    const [a, b] = [earlier, later].map((options) =>
      JSON.stringify([options[name] ?? []].flat().map((text) => (namesColumns ? foldName(text) : text))),
    );
    if (a !== b) throw new CommandError(`this state was made with another ${flag} than those before it`, place);
  }
}

/** Adds to a column's reading the decimal mark or date order that its labels prove, if all are numbers or all dates. */
function withProven<Reading extends ColumnReading>(reading: Reading, labels: Labels | undefined): Reading {
  if (!labels || reading.period) return reading;
  const allAre = (test: (text: string) => boolean): boolean => {
    for (const text of labels.all()) if (!test(text) && isPresent(text)) return false;
    return true;
  };
  const mark = allAre((text) => isNumber(text) && !ADDRESS.fits?.(text)) && firstProvenMark(labels.all());
  const order = allAre(isDateText) && provenOrder(labels.all());
  return { ...reading, marks: mark ? [mark] : [], orders: order ? [order] : [] };
}

/** A summary's decisions, plus the decimal marks and date orders that its labels prove. Other shards must agree. */
export function withProvenLabels({ decisions, states }: StatsSummary): Decisions {
  return {
    ...decisions,
    groups: decisions.groups.map((reading, level) => withProven(reading, states.groups.labels[level])),
    columns: decisions.columns.map((column, i) =>
      withProven(column, column.kind === 'number' ? undefined : states.columns[i]?.texts?.labels),
    ),
  };
}
