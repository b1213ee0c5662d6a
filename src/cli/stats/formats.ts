import { CONTROLS, escapeControls, unicodeEscape } from '../messages.js';

/** The figures of one column in one group. */
export interface Result {
  readonly labels: readonly string[];
  readonly column: string;
  readonly figures: readonly (string | undefined)[];
  readonly histogram: string;
}

export interface Report {
  readonly groupNames: readonly string[];
  readonly figureNames: readonly string[];
  readonly results: Iterable<Result>;
}

/** JSON leaves some characters raw that a terminal obeys. */
function jsonString(text: string): string {
  return JSON.stringify(text).replace(CONTROLS, unicodeEscape);
}

/** Written by hand, since a double could not hold the digits and an object would not take `__proto__`. */
function* json({ groupNames, figureNames, results }: Report): Generator<string> {
  let separator = '[\n';
  for (const { labels, column, figures } of results) {
    const group = labels.map((label, i) => `${jsonString(groupNames[i])}: ${jsonString(label)}`).join(', ');
    const members = figures.map((figure, i) => `"${figureNames[i]}": ${figure ?? 'null'}`).join(', ');
    yield `${separator}  {"group": {${group}}, "column": ${jsonString(column)}, ${members}}`;
    separator = ',\n';
  }
  yield separator === '[\n' ? '[]\n' : '\n]\n';
}

/** An apostrophe keeps a spreadsheet from running a label as a formula. A signed number is harmless. */
function csvLabel(text: string): string {
  const inert = /^[=+\-@＝＋－＠]/.test(text) && !/^[+-]\d*[.,]?\d+(e[+-]?\d+)?$/i.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function* csv({ groupNames, figureNames, results }: Report): Generator<string> {
  yield `${[...groupNames.map(csvLabel), 'column', ...figureNames].join(',')}\n`;
  for (const { labels, column, figures } of results) {
    yield `${[...labels.map(csvLabel), csvLabel(column), ...figures.map((figure) => figure ?? '')].join(',')}\n`;
  }
}

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\ufe0f/u;

/** A column is padded to at most this width, so that one long label does not stretch every line. */
const WIDEST_PADDING = 120;

let segmenter: Intl.Segmenter | undefined;

/** The number of terminal cells that a text takes. */
function displayWidth(text: string): number {
  if (text.length > 4 * WIDEST_PADDING || /^[ -~]*$/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter('en');
  let width = 0;
  for (const { segment } of segmenter.segment(text))
    width += WIDE.test(segment) ? 2 : /^[\p{Cf}\p{M}]+$/u.test(segment) ? 0 : 1;
  return width;
}

function* table({ groupNames, figureNames, results }: Report): Generator<string> {
  const rows = [[...groupNames.map(escapeControls), 'column', ...figureNames, 'histogram']];
  for (const { labels, column, figures, histogram } of results) {
    rows.push([...[...labels, column].map(escapeControls), ...figures.map((figure) => figure ?? '-'), histogram]);
  }
  const widest = (i: number) => rows.reduce((width, row) => Math.max(width, displayWidth(row[i])), 0);
  const widths = rows[0].slice(0, -1).map((_, i) => Math.min(WIDEST_PADDING, widest(i)));
  for (const row of rows) {
    const cells = widths.map((width, i) => {
      const padding = ' '.repeat(Math.max(0, width - displayWidth(row[i])));
      return i <= groupNames.length ? row[i] + padding : padding + row[i];
    });
    yield `${[...cells, row.at(-1)].join('  ').trimEnd()}\n`;
  }
}

/** Each format gives its text in pieces. */
export const FORMATS = { table, csv, json };
