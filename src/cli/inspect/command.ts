import type { ReadOptions } from '../detect/options.js';
import { inputsAt } from '../io/input.js';
import { standardOutput } from '../io/output.js';
import { escapeControls, noData } from '../messages.js';
import { jsonText } from '../report/formats.js';
import { shellWord } from '../shell-word.js';
import { checkCells, checkName } from '../table/check-encoding.js';
import { Opener } from '../table/open.js';
import { warnOfLayout } from '../table/row-warner.js';
import { type Findings, findingsOf } from './findings.js';

function aligned(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(escapeControls));
  const widths = cells[0].map((_, i) => cells.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  return cells
    .map(
      (row) =>
        `${row
          .map((cell, i) => cell.padEnd(widths[i]))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

function asTable({ format, encoding, separator, quoting, skip, headerRows, columns, flags }: Findings): string {
  const facts = [
    ['format', format],
    ['encoding', encoding],
    ['separator', separator === '\t' ? 'tab' : (separator ?? 'none')],
    ['quoting', quoting ?? 'none'],
    ['lines above', String(skip)],
    ['header', headerRows === 0 ? 'none' : `${headerRows} ${headerRows === 1 ? 'row' : 'rows'}`],
    ['flags', flags.map(shellWord).join(' ') || 'none'],
  ];
  const rows = columns.map(({ name, type, missing }, i) => [
    String(i + 1),
    name,
    type,
    missing.map(jsonText).join(' '),
  ]);
  return `${aligned(facts)}\n${aligned([['#', 'column', 'type', 'missing'], ...rows])}`;
}

export const INSPECT_FORMATS = { table: asTable, json: (findings: Findings): string => `${jsonText(findings)}\n` };

export interface InspectOptions extends ReadOptions {
  readonly columns?: readonly string[];
  readonly format: keyof typeof INSPECT_FORMATS;
}

/** Runs `ordstat inspect`. It reads a file as `stats` would, but only its start. */
export async function inspectCommand(path: string | undefined, options: InspectOptions): Promise<void> {
  const { columns = [], format } = options;
  const [input] = inputsAt(path === undefined ? [] : [path]);
  const table = await new Opener({
    ...options,
    columns,
    needsNumbers: columns.length === 0,
    usesAll: true,
    needsCells: true,
  }).open(input);
  if (!table) throw noData(input.name);
  try {
    for (const column of table.names.keys()) {
      checkName(table, column);
      checkCells(table, column);
    }
    warnOfLayout(table);
    await standardOutput().write(Buffer.from(INSPECT_FORMATS[format](findingsOf(table))));
  } finally {
    await table.close();
  }
}
