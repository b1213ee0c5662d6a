import { escapeFormula } from '../io/csv.js';
import { standardOutput } from '../io/output.js';
import { CONTROLS, escapeControls, unicodeEscape } from '../messages.js';
import type { StatsSummary } from '../stats/summary.js';
import { type Report, type ReportColumn, reportOf } from './report.js';
import { printTable } from './table.js';
import { TextBuffer } from './text-buffer.js';

/** How a format lays out a row for each result. */
interface Style {
  /** What comes before the first row, between two, and after the last; and the whole text if there is none. */
  readonly opening: string;
  readonly between: string;
  readonly closing: string;
  readonly empty: string;
  /** What comes before each label and statistic of a row, and last what ends it. */
  readonly delimiters: readonly string[];
  readonly escaped: (text: string) => string;
  /** The text for an undefined statistic, and the quote around a statistic that is text. */
  readonly undefinedText: string;
  readonly quote: string;
}

/** `JSON.stringify`, but also escaping the control characters that it leaves raw and a terminal would interpret. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(CONTROLS, unicodeEscape);
}

/** Avoids `JSON.stringify` of rows: a double could not hold all the digits, nor an object the key `__proto__`. */
function jsonStyle({ groupNames, statisticNames }: Report): Style {
  const delimiters = [
    ...groupNames.map((name, i) => `${i > 0 ? '", ' : ''}${jsonText(name)}: "`),
    `${groupNames.length > 0 ? '"' : ''}}, "column": "`,
    ...statisticNames.map((name, i) => `${i > 0 ? '' : '"'}, "${name}": `),
    '}',
  ];
  delimiters[0] = `  {"group": {${delimiters[0]}`;
  const escaped = (text: string) => jsonText(text).slice(1, -1);
  return {
    opening: '[\n',
    between: ',\n',
    closing: '\n]\n',
    empty: '[]\n',
    delimiters,
    escaped,
    undefinedText: 'null',
    quote: '"',
  };
}

/** A heading and rows, with a separator between cells and `sides` around them. `rule` goes under the heading. */
function separatedStyle(
  report: Report,
  separator: string,
  escaped: Style['escaped'],
  sides = ['', ''],
  rule = '',
): Style {
  const names = [...report.groupNames.map(escaped), 'column', ...report.statisticNames];
  const opening = `${sides[0]}${names.join(separator)}${sides[1]}\n${rule}`;
  const delimiters = [sides[0], ...names.slice(1).map(() => separator), `${sides[1]}\n`];
  return { opening, between: '', closing: '', empty: opening, delimiters, escaped, undefinedText: '', quote: '' };
}

/** Escapes whatever could start markup, a tag or a link. An underscore within a word starts nothing. */
function markdownCell(text: string): string {
  return escapeControls(text.replace(/[\\`*[\]<>|~&$]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)/gi, '\\$&'));
}

function markdownStyle(report: Report): Style {
  const alignments = [...report.groupNames.map(() => '---'), '---', ...report.statisticNames.map(() => '---:')];
  return separatedStyle(report, ' | ', markdownCell, ['| ', ' |'], `| ${alignments.join(' | ')} |\n`);
}

function addRow(
  out: TextBuffer,
  { labels, groups }: Report,
  place: number,
  { name, results }: ReportColumn,
  style: Style,
): void {
  const { delimiters, escaped, undefinedText, quote } = style;
  let next = 0;
  for (let i = 0; i < labels.length; i++) {
    out.add(delimiters[next++]);
    out.addLabel(labels[i].texts, labels[i].numbers[place], escaped);
  }
  out.add(delimiters[next++]);
  out.addLabel(name.texts, name.index, escaped);
  for (let i = 0; i < results.length; i++) {
    const value = results[i](groups[place]) ?? undefinedText;
    const side = typeof value === 'object' && 'texts' in value ? quote : '';
    out.add(delimiters[next++]);
    if (side) out.add(side);
    out.addValue(value, escaped);
    if (side) out.add(side);
  }
  out.add(delimiters[next]);
}

/** Prints each row as it is made. */
async function printRows(report: Report, style: Style): Promise<void> {
  const { groups, columns } = report;
  const out = new TextBuffer(standardOutput());
  const rows = groups.length * columns.length;
  let row = 0;
  function fill(): void {
    for (; row < rows && !out.full; row++) {
      if (row % columns.length === 0) report.prefetch(row / columns.length);
      out.add(row > 0 ? style.between : style.opening);
      addRow(out, report, Math.floor(row / columns.length), columns[row % columns.length], style);
    }
  }
  for (fill(); row < rows; fill()) await out.flush();
  out.add(rows > 0 ? style.closing : style.empty);
  await out.flush();
}

/** Each format prints a report. */
export const OUTPUT_FORMATS = {
  table: printTable,
  csv: (report: Report) =>
    printRows(
      report,
      separatedStyle(report, ',', (text) => escapeFormula(text)),
    ),
  tsv: (report: Report) =>
    printRows(
      report,
      separatedStyle(report, '\t', (text) => escapeFormula(text, /^"|[\t\r\n]/)),
    ),
  json: (report: Report) => printRows(report, jsonStyle(report)),
  markdown: (report: Report) => printRows(report, markdownStyle(report)),
};

export interface FormatOptions {
  readonly format: keyof typeof OUTPUT_FORMATS;
  readonly digits?: number;
}

/** Prints the statistics of a summary. `hint` is as in `reportOf`. */
export async function printResults(
  summary: StatsSummary,
  { format, digits }: FormatOptions,
  hint?: string,
): Promise<void> {
  await OUTPUT_FORMATS[format](await reportOf(summary, digits ?? (format === 'table' ? 6 : 15), hint));
}
