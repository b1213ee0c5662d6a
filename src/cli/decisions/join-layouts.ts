import { foldName } from '../column-names.js';
import { HEADER_ROWS } from '../detect/table-start.js';
import { columnContents, mayBelongToHeader } from '../detect/under-header.js';
import { quote } from '../messages.js';
import { conflict, type JoinedInput } from './conflict.js';
import type { DialectDecision, FirstRecord, LayoutDecisions, TopDecision } from './record.js';

const HEADER_FLAGS = '--header or --no-header';

/** For each of `names`, the index of that column among `others`, or -1. */
function matching(names: readonly string[], others: readonly string[]): number[] {
  const indices = new Map(others.map((name, i) => [foldName(name), i]));
  return names.map((name, i) => (name === others[i] ? i : (indices.get(foldName(name)) ?? -1)));
}

/** Whether two rows agree in every column that their tables share, and at least one of those cells is not empty. */
export function isSameRow(
  names: readonly string[],
  cells: readonly string[],
  otherNames: readonly string[],
  otherCells: readonly string[],
): boolean {
  const pairs = matching(names, otherNames).flatMap((other, i) =>
    other < 0 ? [] : [[cells[i] ?? '', otherCells[other] ?? '']],
  );
  return pairs.every(([a, b]) => a === b) && pairs.some(([cell]) => cell !== '');
}

/** The flag to ask for, if the `other` dialect would read the input of `own` differently. */
function conflictingFlag(own: DialectDecision, other: DialectDecision, headerless: boolean): string | undefined {
  const holds = (character: string) => own.characters.includes(character);
  if (own.delimiter !== other.delimiter)
    return headerless && other.delimiter > 0 && holds(String.fromCharCode(other.delimiter)) ? '--delimiter' : undefined;
  if (!own.quoting || own.quoting === other.quoting || !holds('"')) return undefined;
  const differs = other.quoting === 'none' || (other.quoting === 'backslash' && own.quoting === 'csv' && holds('\\'));
  return differs ? '--quoting' : undefined;
}

function joinDialects(a: LayoutDecisions, b: LayoutDecisions, joint: JoinedInput): DialectDecision[] {
  for (const one of a.dialects) {
    for (const other of b.dialects) {
      const flag = conflictingFlag(one, other, !a.header) ?? conflictingFlag(other, one, !a.header);
      if (flag) throw conflict(joint, `it has another ${flag === '--quoting' ? 'quoting' : 'separator'}`, flag);
    }
  }
  return [...new Map([...a.dialects, ...b.dialects].map((dialect) => [JSON.stringify(dialect), dialect])).values()];
}

export function checkHeaders(a: LayoutDecisions, b: LayoutDecisions, joint: JoinedInput): void {
  if (a.header !== undefined && b.header !== undefined && a.header !== b.header)
    throw conflict(joint, `its input had ${b.header ? 'a' : 'no'} header, unlike those before it`, HEADER_FLAGS);
}

function checkTops(a: LayoutDecisions, b: LayoutDecisions, joint: JoinedInput): void {
  checkHeaders(a, b, joint);
  if (!a.top || !b.top) return;
  const { line, names, isHeader } = b.top;
  const shown = quote(Buffer.from(line, 'latin1').toString());
  const lacks = (one: TopDecision, other: TopDecision) => matching(one.names, other.names).includes(-1);
  if (!a.header) {
    const isUndecided = a.top.isHeader === undefined && (names.length > 1 || a.firstRecord?.rowsBelow === 0);
    if (isHeader && isUndecided && line === a.top.line)
      throw conflict(joint, `${shown} is a header in it, and data in those before`, HEADER_FLAGS);
  } else if (line === a.top.line) {
    if (a.firstRecord && b.firstRecord && names.length !== a.top.names.length)
      throw conflict(joint, `its rows have other columns under the same header, ${shown}`, '--delimiter');
  } else if (!isHeader && lacks(a.top, b.top) && lacks(b.top, a.top))
    throw conflict(joint, `its first row, ${shown}, is not their header and may be data`, HEADER_FLAGS);
}

/**
 * Combines the evidence on a row of units. A single table has at most one, at its top, and it is recognised from the
 * rows below it, which may come from either input.
 */
function joinFirstRecords(a: LayoutDecisions, b: LayoutDecisions, joint: JoinedInput): FirstRecord | undefined {
  const [first, later] = [a.firstRecord, b.firstRecord];
  if (!first || !later || !a.top || !b.top) return first ?? later;
  const { names } = a.top;
  const rowConflict = (cells: readonly string[], cause: string) =>
    conflict(joint, `the row ${quote(cells.join(','))} ${cause}`, '--header-rows 1 if it is data, or 2 if it is not,');
  const repeats = isSameRow(names, first.cells, b.top.names, later.cells);
  if (later.isUnits && !(first.isUnits && repeats))
    throw rowConflict(later.cells, 'was taken for units in it, but those before do not start with such a row');
  if (first.isUnits && repeats && later.isUnits === false)
    throw rowConflict(later.cells, 'was taken for data in it, and for units in those before');
  if (first.rowsBelow + 2 >= HEADER_ROWS) return first;
  const own = columnContents(repeats ? [] : [later.cells], b.top.names.length);
  const contentsBelow = matching(names, b.top.names)
    .map((other, i) => {
      const letters = [first.contentsBelow[i], own[other], later.contentsBelow[other]];
      return letters.includes('t') ? 't' : letters.includes('v') ? 'v' : '-';
    })
    .join('');
  const mayBeUnits = first.isUnits !== undefined && contentsBelow !== first.contentsBelow;
  if (
    mayBeUnits &&
    mayBelongToHeader(first.cells, contentsBelow) !== mayBelongToHeader(first.cells, first.contentsBelow)
  )
    throw rowConflict(
      first.cells,
      `under the first header reads as ${first.isUnits ? 'data' : 'units'} beside its rows`,
    );
  return { ...first, rowsBelow: first.rowsBelow + later.rowsBelow + +!repeats, contentsBelow };
}

/** The layout of two consecutive inputs. Throws if their records would be read differently as a single table. */
export function joinLayouts(a: LayoutDecisions, b: LayoutDecisions, joint: JoinedInput): LayoutDecisions {
  checkTops(a, b, joint);
  return {
    json: a.json,
    delimiter: a.delimiter,
    header: a.header ?? b.header,
    dialects: joinDialects(a, b, joint),
    top: a.firstRecord || !b.firstRecord ? (a.top ?? b.top) : b.top,
    firstRecord: joinFirstRecords(a, b, joint),
  };
}
