import { type RowReader, rowReader } from '../../detect/rows.js';
import { type Batch, INCOMPLETE } from '../../scan/batch.js';
import { BACKSLASH, QUOTE, SPACE, TAB } from '../../scan/plan.js';
import { isBlank, nextLine, RowScanner } from '../../scan/rows.js';

function isSeparator(c: number): boolean {
  return c === SPACE || c === TAB;
}

/** The length in bytes of the space, tab or UTF-8 no-break space at `p`, or 0 if there is none. */
function blankAt(bytes: Buffer, p: number): number {
  return isSeparator(bytes[p]) ? 1 : bytes[p] === 0xc2 && bytes[p + 1] === 0xa0 ? 2 : 0;
}

/** Whether a cell ends at `p`. A single no-break space does not end one, as it may be a thousands separator. */
function endsCell(bytes: Buffer, p: number): boolean {
  const length = blankAt(bytes, p);
  return length === 1 || (length === 2 && blankAt(bytes, p + 2) > 0);
}

/** Scans aligned columns: runs of blanks separate, and the last column takes the rest of the line. */
export class AlignedScanner extends RowScanner {
  private escaped = false;

  scanRecord({ bytes, bounds, width }: Batch, from: number, end: number, final: boolean, base: number): number {
    const next = nextLine(bytes, from, end, final, this.otherLineEnd);
    if (next === INCOMPLETE) return next;
    let stop = next;
    while (stop > from && (isBlank(bytes, stop - 1, stop) || blankAt(bytes, stop - 2) === 2))
      stop -= bytes[stop - 1] === 0xa0 ? 2 : 1;
    let cells = 0;
    let p = from;
    do {
      while (p < stop && blankAt(bytes, p) > 0) p += blankAt(bytes, p);
      const start = p;
      const close = bytes[p] === QUOTE ? this.findClose(bytes, p, stop) : -1;
      const last = cells === width - 1;
      p = last ? stop : Math.max(p, close);
      while (p < stop && !endsCell(bytes, p)) p++;
      const quoted = close >= 0 && close + 1 === p;
      bounds[base + 2 * cells] = quoted ? start + 1 : start;
      bounds[base + 2 * cells++ + 1] = quoted ? (this.escaped ? ~close : close) : p;
    } while (p < stop);
    this.cells = cells;
    this.line++;
    return next;
  }

  protected splitsAsRow(line: string): boolean {
    return line.trim().split(/[ \t]+/).length === this.plan.width;
  }

  /** The quote that closes the one at `open` and ends a field, or -1. */
  private findClose(bytes: Buffer, open: number, stop: number): number {
    const { quoting } = this.plan.dialect;
    this.escaped = false;
    for (let p = open + 1; p < stop && quoting !== 'none'; p++) {
      const c = bytes[p];
      if (c !== QUOTE && (c !== BACKSLASH || quoting !== 'backslash')) continue;
      if (bytes[p + 1] === QUOTE || bytes[p + 1] === c) {
        this.escaped = true;
        p++;
      } else if (c === QUOTE) return p + 1 === stop || endsCell(bytes, p + 1) ? p : -1;
    }
    return -1;
  }
}

export const alignedRows: RowReader = rowReader(AlignedScanner);
