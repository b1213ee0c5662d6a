import { figureNamed } from '../../series/figures.js';
import { DATE_ORDERS, isDate } from '../cells/calendar.js';
import { isPresent } from '../cells/missing.js';
import { ADDRESS } from '../cells/natural.js';
import { isNumber } from '../cells/numeral.js';
import { firstProvenMark, provenOrder, surroundingsOf } from '../detect/evidence.js';
import type { Table } from '../detect/table.js';
import type { Labels } from '../group/labels.js';
import type { InputOptions } from '../stats/read.js';
import type { Request } from '../stats/request.js';
import type { Summary } from '../stats/summary.js';
import { aBoolean, aNumber, aString, type Check, insist, listOf, objectOf, oneOf, optional } from './shape.js';

// The first line of a state. docs/formats.md describes the format.

export const STATE_FORMAT = 'ordstat.partial';
export const STATE_VERSION = 1;

const aMark = oneOf(['.', ',']);
const anOrder = oneOf(DATE_ORDERS);
const aFigure: Check<string> = (value) => {
  insist(typeof figureNamed(aString(value), '') !== 'string', 'the name of a statistic');
  return value as string;
};

const readStateOptions = objectOf({
  columns: optional(listOf(aString)),
  group: listOf(aString),
  stats: optional(listOf(aFigure)),
  weights: optional(aString),
  na: listOf(aString),
  comment: optional(aString),
  decimal: optional(aMark),
  dateOrder: optional(anOrder),
});

/** How a column was read. `absent` says that no record of JSON had it. */
const READING = { name: aString, absent: aBoolean, marks: listOf(aMark), orders: listOf(anOrder) };

const readColumn = objectOf({
  ...READING,
  key: optional(aString),
  kind: oneOf(['number', 'text', 'none']),
  units: listOf(aString),
  word: aString,
});

const readSource = objectOf({
  json: aBoolean,
  header: optional(aBoolean),
  delimiter: aNumber,
  marks: listOf(aMark),
  orders: listOf(anOrder),
  fractional: optional(aString),
  weights: optional(objectOf(READING)),
  groups: listOf(objectOf(READING)),
  columns: listOf(readColumn),
});

/** An empty input has no `source`. */
export const readHeader = objectOf({ options: readStateOptions, source: optional(readSource) });

export type StateHeader = ReturnType<typeof readHeader>;
export type StateOptions = StateHeader['options'];
export type StateSource = ReturnType<typeof readSource>;
export type StateColumn = ReturnType<typeof readColumn>;
export type StateReading = StateSource['groups'][number];

export function stateOptionsOf(options: InputOptions, { figures, named }: Request): StateOptions {
  const { columns, group = [], weights, na, comment, decimal, dateOrder } = options;
  const stats = named ? figures.map(({ name }) => name) : undefined;
  const character = comment === undefined ? undefined : String.fromCharCode(comment);
  return { columns, group, stats, weights, na: [...new Set(na)].sort(), comment: character, decimal, dateOrder };
}

function listed<T>(value: T | undefined): T[] {
  return value === undefined ? [] : [value];
}

/** The decimal mark or the date order that labels prove, if they are all numbers or all dates. */
function provenBy(labels: Labels | undefined): Pick<StateReading, 'marks' | 'orders'> {
  const allAre = (test: (text: string) => boolean): boolean => {
    for (const text of labels?.all() ?? []) if (!test(text) && isPresent(text)) return false;
    return true;
  };
  const mark = labels && firstProvenMark(labels.all());
  const order = labels && provenOrder(labels.all());
  return {
    marks: mark && allAre((text) => isNumber(text) && !ADDRESS.fits?.(text)) ? [mark] : [],
    orders: order && allAre(isDate) ? [order] : [],
  };
}

export function stateSourceOf(summary: Summary, first: Table): StateSource {
  const { json, dialect, hasHeader } = first;
  const { mark, order } = surroundingsOf(first);
  const named = (name: string) => ({ name, absent: json?.awaited.has(json.names.indexOf(name)) ?? false });
  const { weightName, weightMarks, groups } = summary;
  return {
    json: json !== undefined,
    header: json ? undefined : hasHeader,
    delimiter: dialect.delimiter,
    marks: listed(mark()),
    orders: listed(order()),
    fractional: summary.fractional?.text,
    weights:
      weightName === undefined ? undefined : { ...named(weightName), marks: [...weightMarks].sort(), orders: [] },
    groups: groups.settings.map(({ name }, level) => ({ ...named(name), ...provenBy(groups.labels[level]) })),
    columns: summary.columns.map(({ name, key, kind, marks, units, word, texts }) => ({
      ...named(name),
      ...(kind === 'number' ? { marks: [...marks].sort(), orders: [] } : provenBy(texts?.labels)),
      key,
      kind,
      units: [...units].sort(),
      word,
    })),
  };
}
