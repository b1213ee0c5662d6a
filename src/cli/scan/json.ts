import { MAX_COLUMNS } from '../limits.js';
import { CommandError } from '../messages.js';
import { Batch, CR, LF, QUOTE, type Scanner, SPACE, TAB } from './batch.js';
import { type Dialect, tooManyColumns } from './delimited.js';

const [COMMA, COLON, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from(',:\\[]{}');
const OBJECT_START = /^\{\s*("[^"]*"\s*:|\}$)/;
const SCALAR = /^(?:true|false|null|NaN|-?Infinity|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** The columns of JSON Lines: the keys in the order in which they turn up. Arrays have the keys 1, 2, 3 and so on. */
export class JsonColumns {
  readonly names: string[] = [];
  /** Columns that were asked for by name, and that no record has had so far. */
  readonly awaited = new Set<number>();
  private readonly indices = new Map<string, number>();

  /** The index of a column, which is added if it is new. */
  indexOf(name: string): number {
    const index = this.indices.get(name) ?? this.names.push(name) - 1;
    this.indices.set(name, index);
    return index;
  }
}

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether a file is JSON Lines, going by its first lines. A JSON document is refused. */
export function isJsonLines(start: string, file: string): boolean {
  const [first, second = ''] = start
    .trimStart()
    .split(/[\r\n]+/, 2)
    .map((line) => line.trim());
  // A comment or a code fence above the records is then reported as the bad line that it is.
  if (/^(\/\/|#|```)/.test(first)) return OBJECT_START.test(second);
  const spread = (/^[[{]$/.test(first) && /^["[{\d-]/.test(second)) || /^\[\s*\{\s*("|$)/.test(first);
  if (spread && !(parses(first) && second !== '')) {
    throw new CommandError("this is a JSON document, not JSON Lines; convert it, as with jq -c '.[]'", { file });
  }
  return OBJECT_START.test(first) || (/^[[{]/.test(first) && parses(first));
}

/** Scans an object or an array on each line. `JSON.parse` would round the numbers. */
export class JsonScanner implements Scanner {
  readonly batch: Batch;
  line = 1;
  private readonly loneCr: boolean;
  /** The keys of the record before, and their columns. Records mostly repeat them, which spares the decoding. */
  private readonly keys: { bytes: Buffer; column: number }[] = [];
  private escaped = false;

  constructor(
    dialect: Dialect,
    file: string,
    private readonly columns: JsonColumns,
  ) {
    this.batch = new Batch(file, columns.names.length, dialect.decode, (text) => JSON.parse(`"${text}"`));
    this.loneCr = dialect.newline === '\r';
  }

  scan(bytes: Buffer, from: number, end: number): number {
    const { batch, columns } = this;
    batch.clear(bytes);
    batch.setWidth(columns.names.length);
    let p = from;
    while (batch.count < batch.capacity && p < end) {
      const stop = this.findLineEnd(bytes, p, end);
      if (stop >= end) break;
      const first = skipSpace(bytes, p, stop);
      if (first < stop) {
        const row = batch.count;
        this.scanRecord(bytes, first, stop, 2 * row * batch.width);
        if (columns.names.length > batch.width) {
          // A new key changes the batch's layout, so its record has to be the first of one.
          if (row > 0) break;
          batch.setWidth(columns.names.length);
          continue;
        }
        batch.starts[row] = p;
        batch.ends[row] = stop + 1;
        batch.lines[row] = this.line;
        batch.count++;
      }
      this.line++;
      p = stop + 1;
    }
    return p;
  }

  private findLineEnd(bytes: Buffer, from: number, end: number): number {
    if (!this.loneCr) return bytes.indexOf(LF, from);
    let p = from;
    while (bytes[p] !== LF && bytes[p] !== CR) p++;
    return p + 1 < end && bytes[p] === CR && bytes[p + 1] === LF ? p + 1 : p;
  }

  private scanRecord(bytes: Buffer, from: number, end: number, base: number): void {
    const { bounds, width } = this.batch;
    const keyed = bytes[from] === OPEN_OBJECT;
    if (!keyed && bytes[from] !== OPEN_LIST) throw this.invalid('the line is not an object');
    const closer = keyed ? CLOSE_OBJECT : CLOSE_LIST;
    bounds.fill(0, base, base + 2 * width);
    let p = skipSpace(bytes, from + 1, end);
    for (let index = 0; bytes[p] !== closer; index++) {
      if (index > 0) p = this.expect(bytes, p, end, COMMA);
      let column: number;
      if (keyed) {
        if (bytes[p] !== QUOTE) throw this.invalid('expected a key in double quotes');
        const stop = this.skipString(bytes, p, end);
        column = this.columnOf(bytes, p + 1, stop - 1, index);
        p = this.expect(bytes, skipSpace(bytes, stop, end), end, COLON);
      } else column = this.columnNamed(String(index + 1));
      const stop = this.skipValue(bytes, p, end);
      if (column < width) {
        const quoted = bytes[p] === QUOTE;
        const isNull = bytes[p] === 0x6e;
        bounds[base + 2 * column] = quoted ? p + 1 : p;
        bounds[base + 2 * column + 1] = quoted ? (this.escaped ? ~(stop - 1) : stop - 1) : isNull ? p : stop;
      }
      p = skipSpace(bytes, stop, end);
    }
    if (skipSpace(bytes, p + 1, end) < end) throw this.invalid('more text follows the record');
  }

  private columnOf(bytes: Buffer, start: number, end: number, index: number): number {
    const known = this.keys[index];
    if (known?.bytes.length === end - start) {
      let p = start;
      while (p < end && bytes[p] === known.bytes[p - start]) p++;
      if (p === end) return known.column;
    }
    const column = this.columnNamed(this.batch.textAt(start, this.escaped ? ~end : end));
    this.keys[index] = { bytes: Buffer.from(bytes.subarray(start, end)), column };
    return column;
  }

  private columnNamed(name: string): number {
    const column = this.columns.indexOf(name);
    if (column >= MAX_COLUMNS) throw tooManyColumns(this.batch.file, this.line);
    this.columns.awaited.delete(column);
    return column;
  }

  private expect(bytes: Buffer, p: number, end: number, wanted: number): number {
    if (p >= end) throw this.invalid('the line ends inside the record');
    if (bytes[p] !== wanted) throw this.invalid(`expected "${String.fromCharCode(wanted)}"`);
    return skipSpace(bytes, p + 1, end);
  }

  private skipString(bytes: Buffer, open: number, end: number): number {
    let p = open + 1;
    this.escaped = false;
    for (; p < end && bytes[p] !== QUOTE; p++) {
      if (bytes[p] !== BACKSLASH) continue;
      this.escaped = true;
      p++;
    }
    if (p >= end) throw this.invalid('unclosed quote');
    if (this.escaped && !parses(bytes.toString('latin1', open, p + 1))) throw this.invalid('bad escape in a string');
    return p + 1;
  }

  private skipValue(bytes: Buffer, from: number, end: number): number {
    if (bytes[from] === QUOTE) return this.skipString(bytes, from, end);
    let p = from;
    let digitsOnly = true;
    for (let depth = 0; p < end; p++) {
      const c = bytes[p];
      if (c >= 0x30 && c <= 0x39) continue;
      if (depth === 0 && (c === COMMA || c === CLOSE_LIST || c === CLOSE_OBJECT || c <= SPACE)) break;
      digitsOnly = false;
      if (c === QUOTE) p = this.skipString(bytes, p, end) - 1;
      else if (c === OPEN_LIST || c === OPEN_OBJECT) depth++;
      else if (c === CLOSE_LIST || c === CLOSE_OBJECT) depth--;
    }
    if (digitsOnly && p > from) return p;
    const text = bytes.toString('latin1', from, p);
    if (!SCALAR.test(text) && !parses(text)) throw this.invalid('expected a value');
    return p;
  }

  private invalid(cause: string): CommandError {
    return new CommandError(`not valid JSON Lines: ${cause}`, { file: this.batch.file, line: this.line });
  }
}

function skipSpace(bytes: Buffer, from: number, end: number): number {
  let p = from;
  while (p < end && (bytes[p] === SPACE || bytes[p] === TAB || bytes[p] === CR || bytes[p] === LF)) p++;
  return p;
}
