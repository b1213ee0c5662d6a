import { CommandError } from '../../messages.js';
import { type Batch, INCOMPLETE } from '../../scan/batch.js';
import { BACKSLASH, COMMA, LF, QUOTE, type RecordList } from '../../scan/plan.js';
import { listsIn, OTHER_DOCUMENT, OTHER_RECORDS, severalLists } from './envelope.js';
import { CLOSE_LIST, CLOSE_OBJECT, isJsonText, JsonScanner, OPEN_OBJECT, skipSpace } from './scanner.js';

/** Where the object at `from` ends, going by its braces and strings alone, or `INCOMPLETE`. */
function objectEnd(bytes: Buffer, from: number, end: number): number {
  for (let p = from, depth = 0; p < end; p++) {
    const c = bytes[p];
    if (c === QUOTE) {
      for (p++; p < end && bytes[p] !== QUOTE; p++) if (bytes[p] === BACKSLASH) p++;
    } else if (c === OPEN_OBJECT) depth++;
    else if (c === CLOSE_OBJECT && --depth === 0) return p + 1;
  }
  return INCOMPLETE;
}

/** Scans the objects of an array, starting after its opening bracket. A record is an object's own bytes. */
export class JsonArrayScanner extends JsonScanner {
  /** All that follows the last object, once it has been read. */
  closing: Buffer | undefined;
  private started = false;
  /** Lines have been counted up to this line feed, which is not itself counted. */
  private nextBreak = 0;

  scan(batch: Batch, from: number, end: number, final: boolean): number {
    const { bytes } = batch;
    batch.clear(this.columns.names.length);
    this.nextBreak = bytes.indexOf(LF, from);
    let p = from;
    while (batch.count < batch.capacity && !this.closing) {
      const before = p;
      if (this.started) p = this.scanOrdinary(batch, p, end);
      if (p > before) {
        if (this.nextBreak < p) this.nextBreak = bytes.indexOf(LF, p);
        continue;
      }
      let start = skipSpace(bytes, p, end);
      if (bytes[start] === CLOSE_LIST) return this.close(bytes, p, start, end, final);
      if (start < end && this.started) {
        if (bytes[start] !== COMMA) throw this.invalidAt(bytes, start, 'expected "," or "]"');
        start = skipSpace(bytes, start + 1, end);
      }
      if (start < end && bytes[start] !== OPEN_OBJECT) throw this.notAnObject(bytes, start);
      const stop = objectEnd(bytes, start, end);
      if (stop === INCOMPLETE && !final) break;
      if (stop === INCOMPLETE) throw this.invalidAt(bytes, Math.min(start, end - 1), 'the array is cut short');
      const { line } = this;
      this.countLines(bytes, start);
      if (!this.addRecord(batch, start, stop)) {
        this.line = line;
        break;
      }
      this.countLines(bytes, stop);
      this.started = true;
      p = stop;
    }
    return p;
  }

  nextStart(bytes: Buffer, from: number): number {
    this.started = true;
    for (let p = bytes.indexOf(CLOSE_OBJECT, from); p >= 0; p = bytes.indexOf(CLOSE_OBJECT, p + 1)) {
      const comma = skipSpace(bytes, p + 1, bytes.length);
      if (bytes[comma] === COMMA && bytes[skipSpace(bytes, comma + 1, bytes.length)] === OPEN_OBJECT) return p + 1;
    }
    return -1;
  }

  private close(bytes: Buffer, from: number, bracket: number, end: number, final: boolean): number {
    const { opening, path, isOnly } = this.plan.dialect.list as RecordList;
    const rest = skipSpace(bytes, bracket + 1, end);
    if (rest < end && path === undefined) throw this.invalidAt(bytes, rest, 'more text follows the array');
    if (!final) return from;
    const outline = Buffer.concat([Buffer.from(opening), bytes.subarray(bracket, end)]);
    if (!isJsonText(outline.toString())) throw this.invalidAt(bytes, bracket, 'the text after the records is damaged');
    const others = isOnly ? listsIn(outline, 0).map(({ name }) => name) : [];
    if (others.length > 0) throw severalLists([path as string, ...others], { file: this.plan.file });
    this.closing = Buffer.from(bytes.subarray(from, end));
    return end;
  }

  private countLines(bytes: Buffer, to: number): void {
    for (; this.nextBreak < to; this.line++) this.nextBreak = bytes.indexOf(LF, this.nextBreak + 1);
  }

  private invalidAt(bytes: Buffer, position: number, cause: string): CommandError {
    this.countLines(bytes, position);
    return this.invalid(cause);
  }

  private notAnObject(bytes: Buffer, position: number): CommandError {
    const error = this.invalidAt(bytes, position, 'expected an object');
    const isValue = /["[\d\-tfn]/.test(String.fromCharCode(bytes[position]));
    return isValue
      ? new CommandError(`${OTHER_DOCUMENT}; ${OTHER_RECORDS}`, { file: this.plan.file, line: this.line })
      : error;
  }
}
