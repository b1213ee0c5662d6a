import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { isFrameLine } from '../scan/table-borders.js';
import type { Chunks } from './input.js';

/** The most lines that a footer row can span through quoted line breaks. */
const MAX_ROW_LINES = 100;

/** Text in which a quote opens a cell on the first line, and closes it on the last. */
const JOINED_LINES = /^(?:[^"\r\n]|"[^"\r\n]*")*(?<=^|[,;\t|] ?)"[^"]*(?:"[^"]*"[^"]*)*" ?(?:[,;\t|][^\r\n]*)?\s*$/;

/** The last rows of an input, which are held back as it is read. */
export class Footer {
  /** Empty until the input has ended. */
  bytes: Buffer = Buffer.alloc(0);

  constructor(
    private readonly rows: number,
    private readonly settings: { readonly comment?: number; readonly quoting?: string },
    private readonly file: string,
  ) {}

  /** The input without its footer. */
  async *cut(chunks: Chunks): Chunks {
    let held: Buffer[] = [];
    let [length, nextCheckLength] = [0, 0];
    for await (const chunk of chunks) {
      held.push(Buffer.from(chunk));
      length += chunk.length;
      if (length < nextCheckLength) continue;
      const bytes = Buffer.concat(held);
      // Hold back one extra row, since the last may be incomplete.
      const start = this.startOf(bytes, this.rows + 1, MAX_ROW_LINES);
      if (start > 0) yield bytes.subarray(0, start);
      held = [bytes.subarray(start)];
      length -= start;
      nextCheckLength = 2 * length;
      if (length > MAX_RECORD_BYTES)
        throw new CommandError(`the footer is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB`, {
          file: this.file,
        });
    }
    const bytes = Buffer.concat(held);
    const start = this.startOf(bytes, this.rows, 0);
    this.bytes = bytes.subarray(start);
    if (start > 0) yield bytes.subarray(0, start);
  }

  /**
   * The position `extraLines` lines before the last `rows` rows. Empty rows, comments and horizontal rules do not count
   * as rows.
   */
  private startOf(bytes: Buffer, rows: number, extraLines: number): number {
    const lineStart = (end: number) => {
      let p = end - (bytes[end - 1] === 10 && bytes[end - 2] === 13 ? 2 : 1);
      while (p > 0 && bytes[p - 1] !== 10 && bytes[p - 1] !== 13) p--;
      return Math.max(p, 0);
    };
    const textOf = (start: number, end: number) => bytes.toString('latin1', start, end);
    const hasOpenQuote = (text: string) => text.split('"').length % 2 === 0;
    let at = bytes.length;
    for (let found = 0; found < rows && at > 0; ) {
      const end = at;
      at = lineStart(end);
      const line = textOf(at, end);
      if (/^[\s,;|]*$/.test(line) || bytes[at] === this.settings.comment || isFrameLine(line)) continue;
      found++;
      if (!hasOpenQuote(line) || this.settings.quoting === 'none') continue;
      let start = at;
      for (let lines = 1; lines < MAX_ROW_LINES && start > 0 && hasOpenQuote(textOf(start, end)); lines++)
        start = lineStart(start);
      if (!hasOpenQuote(textOf(start, end)) && JOINED_LINES.test(textOf(start, end))) at = start;
    }
    for (let lines = 0; lines < extraLines && at > 0; lines++) at = lineStart(at);
    return at;
  }
}
