import { headerEvidence } from '../detect/header.js';
import type { ReadOptions } from '../detect/options.js';
import { columnContents } from '../detect/under-header.js';
import { NO_DELIMITER } from '../scan/plan.js';
import type { Table } from '../table/table.js';
import type { DialectDecision, FirstRecord, LayoutDecisions, TopDecision } from './record.js';

/** The separators to look for in single-column input, since another dialect would split at them. */
const SEPARATORS = ['\t', ',', ';', '|'];

function dialectOf({ dialect, sample, layout, log }: Table, flags: ReadOptions): DialectDecision {
  const isSplit = dialect.delimiter !== NO_DELIMITER || flags.delimiter !== undefined;
  const separators = isSplit ? [] : SEPARATORS.filter((each) => sample.head.includes(each, layout.body.start));
  return {
    delimiter: dialect.delimiter,
    quoting: flags.quoting || dialect.quoting === 'json' ? undefined : dialect.quoting,
    characters: [...separators, ...log.quoteMarks].sort().join(''),
  };
}

function topOf({ layout, sample, expected, names, hasHeader }: Table, flags: ReadOptions): TopDecision | undefined {
  const { first, rows, top } = layout;
  if (!first) return undefined;
  const shown = top.rowNames || headerEvidence(first.cells, hasHeader ? rows : rows.slice(1), expected);
  const line = sample.bytes.toString('latin1', first.start, first.next.start).trim();
  return { line, names, isHeader: flags.header ?? shown };
}

/** Merges rows into one, joining the cells of each column with line feeds. */
export function mergeRows(rows: readonly (readonly string[])[]): string[] {
  const width = Math.max(...rows.map((cells) => cells.length));
  return Array.from({ length: width }, (_, i) => rows.map((cells) => cells[i] ?? '').join('\n'));
}

function firstRecordOf({ layout, names, hasHeader }: Table, { headerRows }: ReadOptions): FirstRecord | undefined {
  const { underHeader, rows } = layout;
  const left = headerRows || underHeader.length === 0 ? [] : [mergeRows(underHeader.map((row) => row.cells))];
  const [first, ...below] = [...left, ...rows.map((row) => row.cells)];
  if (!first) return undefined;
  return {
    cells: first,
    isUnits: hasHeader && !headerRows ? underHeader.length > 0 : undefined,
    rowsBelow: below.length,
    contentsBelow: columnContents(below, names.length),
  };
}

/**
 * What was decided about a table's layout. `flags` are the user's own, without any inherited from an earlier file. A
 * table that is `alone` is never compared with another, so no evidence is collected for it.
 */
export function layoutDecisionsOf(table: Table, flags: ReadOptions, alone = false): LayoutDecisions {
  const { keyed, dialect, hasHeader } = table;
  if (keyed || alone) return { json: keyed !== undefined, delimiter: dialect.delimiter, dialects: [] };
  return {
    json: false,
    delimiter: dialect.delimiter,
    header: hasHeader,
    dialects: [dialectOf(table, flags)],
    top: topOf(table, flags),
    firstRecord: firstRecordOf(table, flags),
  };
}
