import { linesOf } from '../io/lines.js';
import { printAll } from '../io/output.js';
import { Spool } from '../io/spool.js';
import { escapeControls } from '../messages.js';
import type { Report } from './report.js';
import { type PrintedValue, TextBuffer } from './text-buffer.js';

const WIDE_CHARACTER =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\ufe0f/u;

/** A column is padded to at most this width, so that one long label does not stretch every line. */
const MAX_PADDED_WIDTH = 120;

let segmenter: Intl.Segmenter | undefined;

/** The number of terminal cells that a text takes. */
function displayWidth(text: string): number {
  if (text.length > 4 * MAX_PADDED_WIDTH || /^[ -~]*$/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter('en');
  let width = 0;
  for (const { segment } of segmenter.segment(text))
    width += WIDE_CHARACTER.test(segment) ? 2 : /^[\p{Cf}\p{M}]+$/u.test(segment) ? 0 : 1;
  return width;
}

/** Rows are buffered until the column widths are known: in memory up to this size, and then on disk. */
const ROW_MEMORY = 32 << 20;

const GAP = '  ';

/** No label is cut to less than this. */
const MIN_LABEL_WIDTH = 6;

/** The columns that are printed together, and the width to which each is padded. With `cuts`, labels are truncated. */
interface ColumnBlock {
  readonly columns: readonly number[];
  readonly widths: readonly number[];
  readonly cuts: boolean;
}

/**
 * Fits a table into a terminal. First the histogram is dropped, then labels are truncated, and then the statistics wrap
 * into further blocks, each of which repeats the labels. A number is never truncated.
 */
function blocksFor(full: readonly number[], labels: number, terminalWidth: number | undefined): ColumnBlock[] {
  const all = full.map((_, i) => i);
  const widths = [...full];
  const span = (columns: readonly number[]) =>
    columns.reduce((total, i) => total + widths[i] + GAP.length, -GAP.length);
  if (!terminalWidth || span(all) <= terminalWidth) return [{ columns: all, widths, cuts: false }];
  const left = all.slice(0, labels);
  const statistics = all.slice(labels, -1);
  const reservedWidth = Math.max(terminalWidth / 2, ...statistics.map((i) => widths[i] + GAP.length));
  while (span(all.slice(0, -1)) > terminalWidth && span(left) > terminalWidth - reservedWidth) {
    const widest = left.reduce((a, b) => (widths[b] > widths[a] ? b : a));
    if (widths[widest] <= MIN_LABEL_WIDTH) break;
    widths[widest]--;
  }
  const blocks: number[][] = [];
  for (const i of statistics) {
    const last = blocks.at(-1);
    if (last && span([...last, i]) <= terminalWidth) last.push(i);
    else blocks.push([...left, i]);
  }
  return blocks.map((columns) => ({ columns, widths, cuts: true }));
}

function cutTo(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  const characters = Array.from(text.slice(0, 4 * width)).slice(0, width);
  while (displayWidth(characters.join('')) >= width) characters.pop();
  return `${characters.join('')}…`;
}

function lineOf(cells: readonly string[], { columns, widths, cuts }: ColumnBlock, labels: number): string {
  let line = '';
  for (const i of columns) {
    const cell = cuts && i < labels ? cutTo(cells[i], widths[i]) : cells[i];
    const padding = i === widths.length - 1 ? '' : ' '.repeat(Math.max(0, widths[i] - displayWidth(cell)));
    line += (i > 0 ? GAP : '') + (i < labels ? cell + padding : padding + cell);
  }
  return `${line.trimEnd()}\n`;
}

/** Prints a report with aligned columns. Tabs and line breaks in cells are escaped, so they can act as separators. */
export async function printTable({
  groupNames,
  statisticNames,
  groups,
  prefetch,
  labels: labelsOf,
  columns,
}: Report): Promise<void> {
  const heading = [...groupNames.map(escapeControls), 'column', ...statisticNames, 'histogram'];
  const widths = heading.map(displayWidth);
  const spool = new Spool(ROW_MEMORY);
  const out = new TextBuffer(spool);
  function addCell(value: PrintedValue | undefined, column: number): void {
    const start = out.length;
    const escaped = out.addValue(value ?? '-', escapeControls);
    widths[column] = Math.max(widths[column], escaped === undefined ? out.length - start : displayWidth(escaped));
    out.add('\t');
  }
  try {
    out.add(`${heading.join('\t')}\n`);
    for (const [place, group] of groups.entries()) {
      prefetch(place);
      for (const column of columns) {
        let at = 0;
        for (const { texts, numbers } of labelsOf) addCell({ texts, index: numbers[place] }, at++);
        addCell(column.name, at++);
        for (const result of column.results) addCell(result(group), at++);
        const histogram = column.histogram(group);
        widths[at] = Math.max(widths[at], histogram.length);
        out.add(`${histogram}\n`);
        if (out.full) await out.flush();
      }
    }
    await out.flush();
    const labels = groupNames.length + 1;
    const padded = widths.map((width) => Math.min(width, MAX_PADDED_WIDTH));
    const terminalWidth = process.stdout.isTTY ? process.stdout.columns : undefined;
    for (const [i, block] of blocksFor(padded, labels, terminalWidth).entries()) {
      if (i > 0) await printAll(['\n']);
      for await (const lines of linesOf(spool.chunks()))
        await printAll(lines.map((line) => lineOf(line.split('\t'), block, labels)));
    }
  } finally {
    await spool.close();
  }
}
