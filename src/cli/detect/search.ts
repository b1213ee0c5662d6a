import { bomLength } from '../io/encoding.js';
import { type Dialect, HASH, NO_DELIMITER } from '../scan/plan.js';
import { isBlank } from '../scan/rows.js';
import type { Expectations } from './options.js';
import { type FileSample, lineAfter, type Offset, requireLongerSample, skipLines } from './sample.js';

/** The `#` lines with which a file starts. */
export interface HashLines {
  /** The start of the last one, and of the first non-blank line below it. */
  readonly last: Offset;
  readonly end: Offset;
  /**
   * The start of the trailing `#` lines that may be data, such as `#fff`. If the last line is clearly a comment, this
   * is the line after it.
   */
  readonly maybeData: Offset;
}

/** The input to each format's search for candidate layouts. */
export interface Search {
  readonly sample: FileSample;
  /** The first line that may belong to the table. */
  readonly start: Offset;
  readonly hashLines: HashLines | undefined;
  /** What all dialects of this file have in common. */
  readonly base: Omit<Dialect, 'format'>;
  readonly expected: Expectations;
}

/** Whether a line, or its first cell, is clearly a comment: `#` followed by another `#`, whitespace or nothing. */
export function isClearComment(text: string): boolean {
  return /^#(?:[#\s]|$)/.test(text);
}

function hashLinesAt(sample: FileSample, start: Offset): HashLines | undefined {
  const { bytes } = sample;
  let last: Offset | undefined;
  let maybeData = start;
  let end = start;
  for (let next = lineAfter(sample, end); next; end = next, next = lineAfter(sample, end)) {
    if (isBlank(bytes, end.start, next.start)) continue;
    if (bytes[end.start] !== HASH) return last && { last, end, maybeData };
    last = end;
    if (isClearComment(bytes.toString('latin1', end.start, end.start + 2))) maybeData = next;
  }
  if (maybeData.start > start.start) requireLongerSample(sample);
  // The sample has only `#` lines, so they are the rows, unless they are comments followed by a lone header.
  const hasHeader = last && last.start === maybeData.start && last.start > start.start;
  return hasHeader ? { last: last as Offset, end, maybeData } : undefined;
}

/** Excel's `sep=;` line, if the sample has one at `from`. */
function declaredDelimiter({ bytes }: FileSample, from: Offset): { delimiter: number; next: Offset } | undefined {
  const match = /^("?)sep=([\t -~])\1[,;\t]*(?:\r\n?|\n)/i.exec(bytes.toString('latin1', from.start, from.start + 256));
  if (!match) return undefined;
  return { delimiter: match[2].charCodeAt(0), next: { start: from.start + match[0].length, line: from.line + 1 } };
}

export function searchOf(sample: FileSample, encoding: string, flags: Expectations): Search {
  const { comment, quoting = 'csv', skip = 0 } = flags;
  const skipped = skipLines(sample, { start: bomLength(sample.head), line: 1 }, skip);
  const declared = declaredDelimiter(sample, skipped);
  const start = declared?.next ?? skipped;
  return {
    sample,
    start,
    hashLines: comment === HASH ? undefined : hashLinesAt(sample, start),
    base: { encoding, newline: sample.newline, delimiter: NO_DELIMITER, quoting, multiline: false, comment },
    expected: { ...flags, delimiter: flags.delimiter ?? declared?.delimiter },
  };
}
