import { printAll } from '../io/output.js';
import { CONTROLS, escapeControls, unicodeEscape } from '../messages.js';
import { type Report, reportOf, type Value } from './report.js';
import type { Summary } from './summary.js';
import { printTable } from './table.js';

/** JSON leaves some characters raw that a terminal obeys. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(CONTROLS, unicodeEscape);
}

/** Written by hand, since a double could not hold the digits and an object would not take `__proto__`. */
function* json({ groupNames, figureNames, results }: Report): Generator<string> {
  const member = (value: Value, i: number) =>
    `"${figureNames[i]}": ${typeof value === 'object' ? jsonText(value.text) : (value ?? 'null')}`;
  let separator = '[\n';
  for (const { labels, column, values } of results) {
    const group = labels.map((label, i) => `${jsonText(groupNames[i])}: ${jsonText(label)}`).join(', ');
    yield `${separator}  {"group": {${group}}, "column": ${jsonText(column)}, ${values.figures.map(member).join(', ')}}`;
    separator = ',\n';
  }
  yield separator === '[\n' ? '[]\n' : '\n]\n';
}

/** An apostrophe keeps a spreadsheet from running a label as a formula. A signed number is harmless. */
function inertCell(text: string, needsQuotes: RegExp): string {
  const inert = /^[=+\-@＝＋－＠]/.test(text) && !/^[+-]\d*[.,]?\d+(e[+-]?\d+)?$/i.test(text) ? `'${text}` : text;
  return needsQuotes.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The heading and each result as cells with a separator between them. `cell` writes a text of the user's. */
function* separated(
  { groupNames, figureNames, results }: Report,
  separator: string,
  cell: (text: string) => string,
  end = '\n',
): Generator<string> {
  yield [...groupNames.map(cell), 'column', ...figureNames].join(separator) + end;
  for (const { labels, column, values } of results) {
    let line = '';
    for (const label of labels) line += cell(label) + separator;
    line += cell(column);
    for (const value of values.figures)
      line += separator + (typeof value === 'object' ? cell(value.text) : (value ?? ''));
    yield line + end;
  }
}

/** Escapes whatever could start markup, a tag or a link. An underscore within a word starts nothing. */
function markdownCell(text: string): string {
  return escapeControls(text.replace(/[\\`*[\]<>|~&$]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)/gi, '\\$&'));
}

function* markdown(report: Report): Generator<string> {
  const alignments = [...report.groupNames.map(() => '---'), '---', ...report.figureNames.map(() => '---:')];
  let rule = `| ${alignments.join(' | ')} |\n`;
  for (const line of separated(report, ' | ', markdownCell, ' |\n')) {
    yield `| ${line}${rule}`;
    rule = '';
  }
}

/** Each format prints a report. */
export const FORMATS = {
  table: printTable,
  csv: (report: Report) => printAll(separated(report, ',', (text) => inertCell(text, /[",;\t\r\n]/))),
  tsv: (report: Report) => printAll(separated(report, '\t', (text) => inertCell(text, /^"|[\t\r\n]/))),
  json: (report: Report) => printAll(json(report)),
  markdown: (report: Report) => printAll(markdown(report)),
};

export interface FormatOptions {
  readonly format: keyof typeof FORMATS;
  readonly digits?: number;
}

/** Prints the figures of a summary. `hint` is as in `reportOf`. */
export async function printFigures(summary: Summary, { format, digits }: FormatOptions, hint?: string): Promise<void> {
  await FORMATS[format](await reportOf(summary, digits ?? (format === 'table' ? 6 : 15), hint));
}
