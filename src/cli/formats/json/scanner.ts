import { MAX_COLUMNS } from '../../limits.js';
import { CommandError } from '../../messages.js';
import { type Batch, KERNEL_RETRY_RECORDS, type Scanner } from '../../scan/batch.js';
import { KeyedColumns } from '../../scan/keyed-columns.js';
import { BACKSLASH, COMMA, CR, LF, QUOTE, type ScanPlan, SPACE, TAB } from '../../scan/plan.js';
import { tooManyColumns } from '../../scan/rows.js';
import { KnownKeys } from './known-keys.js';

const COLON = 58;
export const OPEN_LIST = 91;
export const CLOSE_LIST = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

/** The longest path of a nested field, which bounds the scanner's recursion. */
const MAX_PATH_LENGTH = 2000;

/** `NaN` and `Infinity` are not JSON, but Python writes them. */
const LITERALS = /^(?:true|false|null|NaN|-?Infinity)$/;

/** A member cached from the previous record. Records mostly repeat their keys, which saves decoding them. */
interface KnownMember {
  readonly key: Buffer | undefined;
  /** Its column, or -1. */
  readonly column: number;
  readonly inner: Level | undefined;
}

const NO_COLUMN: KnownMember = { key: undefined, column: -1, inner: undefined };

/** The top level of a record, or a nested value that contains a requested field. */
interface Level {
  readonly prefix: string;
  readonly members: KnownMember[];
}

export function parsesAsJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether text is JSON as Python writes it, with `NaN` and `Infinity`. */
export function isJsonText(text: string): boolean {
  return parsesAsJson(text.replace(/\b(?:NaN|Infinity)\b/g, '0'));
}

export function skipSpace(bytes: Buffer, from: number, end: number): number {
  let p = from;
  while (p < end && (bytes[p] === SPACE || bytes[p] === TAB || bytes[p] === CR || bytes[p] === LF)) p++;
  return p;
}

function skipDigits(bytes: Buffer, from: number): number {
  let p = from;
  while (bytes[p] >= 0x30 && bytes[p] <= 0x39) p++;
  return p;
}

/** What the scanners of JSON share: finding the cells of one record. `JSON.parse` would round the numbers. */
export abstract class JsonScanner implements Scanner {
  /** False for JSON Lines, which may have numbers with leading zeros and strings with control characters. */
  private readonly strict: boolean;
  private readonly top: Level = { prefix: '', members: [] };
  private readonly known = new KnownKeys();
  private escaped = false;
  /** Only the first record of a batch may add columns, so that no batch is narrower than its table. */
  private mayAddKeys = true;
  private hasDeferredKey = false;
  /** How many records to scan in JavaScript before the kernel is tried again. */
  private recordsUntilKernel = 0;

  constructor(
    protected readonly plan: ScanPlan,
    public line = 1,
    protected readonly columns = new KeyedColumns(plan.keys),
  ) {
    this.strict = plan.dialect.list !== undefined;
  }

  abstract scan(batch: Batch, from: number, end: number, final: boolean): number;

  abstract nextStart(bytes: Buffer, from: number): number;

  /** Has the kernel add the ordinary records from `from` on, and returns where they end. */
  protected scanOrdinary(batch: Batch, from: number, end: number): number {
    const { kernel, bytes, count, capacity, width } = batch;
    if (!kernel || this.recordsUntilKernel-- > 0 || width < this.columns.names.length) return from;
    const keys = this.known.storeIn(kernel);
    const settings = [+this.strict, kernel.jsonKeys.byteOffset, keys, this.line];
    batch.count = kernel.exports.scanJson(
      bytes.byteOffset,
      from,
      end,
      count,
      capacity,
      width,
      ...settings,
      ...batch.addresses,
    );
    this.line = batch.lines[batch.count];
    this.recordsUntilKernel = batch.count > count ? 1 : KERNEL_RETRY_RECORDS;
    return batch.count > count ? batch.ends[batch.count - 1] : from;
  }

  /**
   * Adds the record between `start` and `end`, ignoring whitespace around it. Returns false if it has a new key: that
   * changes the batch's width, so the record has to start the next batch.
   */
  protected addRecord(batch: Batch, start: number, end: number): boolean {
    const { bytes, bounds, width, count: row } = batch;
    const from = skipSpace(bytes, start, end);
    if (bytes[from] !== OPEN_OBJECT && bytes[from] !== OPEN_LIST) throw this.invalid('the line is not an object');
    for (let at = 2 * row * width; at < 2 * (row + 1) * width; at++) bounds[at] = 0;
    [this.mayAddKeys, this.hasDeferredKey] = [row === 0, false];
    const stop = this.scanMembers(batch, from, end, this.top);
    if (skipSpace(bytes, stop, end) < end) throw this.invalid('more text follows the record');
    if (this.hasDeferredKey) return false;
    if (this.columns.names.length > width) {
      const { notes } = batch;
      batch.clear(this.columns.names.length);
      batch.notes = notes;
      return this.addRecord(batch, start, end);
    }
    batch.starts[row] = start;
    batch.ends[row] = end;
    batch.lines[row] = this.line;
    batch.isBlankRow[row] = 0;
    batch.count++;
    return true;
  }

  protected invalid(cause: string): CommandError {
    const place = { file: this.plan.file, line: this.line };
    return new CommandError(`not valid JSON${this.strict ? '' : ' Lines'}: ${cause}`, place);
  }

  private scanMembers(batch: Batch, from: number, end: number, level: Level): number {
    const { bytes, bounds, width } = batch;
    const keyed = bytes[from] === OPEN_OBJECT;
    const closer = keyed ? CLOSE_OBJECT : CLOSE_LIST;
    let p = skipSpace(bytes, from + 1, end);
    for (let index = 0; p >= end || bytes[p] !== closer; index++) {
      if (index > 0) p = this.expect(bytes, p, end, COMMA);
      let member: KnownMember;
      if (keyed) {
        if (bytes[p] !== QUOTE) throw this.invalid('expected a key in double quotes');
        const stop = this.skipString(bytes, p, end);
        member = this.memberAt(batch, p + 1, stop - 1, level, index);
        p = this.expect(bytes, skipSpace(bytes, stop, end), end, COLON);
      } else member = this.elementAt(level, index);
      const first = bytes[p];
      const { column, inner } = member;
      const opens = inner && (first === OPEN_OBJECT || first === OPEN_LIST);
      if (opens && level.prefix.length > MAX_PATH_LENGTH)
        throw this.invalid(`a field's path is longer than ${MAX_PATH_LENGTH}`);
      const stop = opens ? this.scanMembers(batch, p, end, inner) : this.skipValue(bytes, p, end);
      const at = 2 * (batch.count * width + column);
      // A top-level key named `a.b` takes precedence over the nested field with that path.
      if (column >= 0 && column < width && (level === this.top || bounds[at] === 0)) {
        bounds[at] = first === QUOTE ? p + 1 : p;
        bounds[at + 1] = first === QUOTE ? (this.escaped ? ~(stop - 1) : stop - 1) : first === 0x6e ? p : stop;
      }
      p = skipSpace(bytes, stop, end);
    }
    return p + 1;
  }

  private memberAt(batch: Batch, start: number, end: number, level: Level, index: number): KnownMember {
    const { bytes } = batch;
    const key = level.members[index]?.key;
    if (key?.length === end - start) {
      let p = start;
      while (p < end && bytes[p] === key[p - start]) p++;
      if (p === end) return level.members[index];
    }
    const name = batch.textAt(start, this.escaped ? ~end : end);
    return this.learn(level, index, name, Buffer.from(bytes.subarray(start, end)));
  }

  /** The elements of a record count from 1, as columns do, and nested ones from 0, as in a path. */
  private elementAt(level: Level, index: number): KnownMember {
    const known = level.members[index];
    return known && !known.key ? known : this.learn(level, index, String(level === this.top ? index + 1 : index));
  }

  private learn(level: Level, index: number, name: string, key?: Buffer): KnownMember {
    const { columns } = this;
    const path = level.prefix + name;
    if (!this.mayAddKeys && columns.wouldAdd(path, level === this.top, key !== undefined)) {
      this.hasDeferredKey = true;
      return NO_COLUMN;
    }
    const column = level === this.top ? columns.indexOf(path) : columns.nestedIndexOf(path, key !== undefined);
    if (column >= MAX_COLUMNS) throw tooManyColumns(this.plan.file, this.line);
    columns.awaited.delete(column);
    const inner = columns.mayContainColumn(path, key !== undefined) ? { prefix: `${path}.`, members: [] } : undefined;
    level.members[index] = { key, column, inner };
    if (key) this.known.add(key, level.prefix, column, inner?.prefix);
    return level.members[index];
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
      if (bytes[p] < SPACE && this.strict) throw this.invalid('a control character in a string');
      if (bytes[p] !== BACKSLASH) continue;
      this.escaped = true;
      p++;
    }
    if (p >= end) throw this.invalid('unclosed quote');
    if (this.escaped && !parsesAsJson(bytes.toString('latin1', open, p + 1)))
      throw this.invalid('bad escape in a string');
    return p + 1;
  }

  /** Where the number at `from` ends, or `from` if there is none. */
  private skipNumber(bytes: Buffer, from: number): number {
    const first = bytes[from] === 0x2d ? from + 1 : from;
    let p = skipDigits(bytes, first);
    if (p === first) return from;
    if (this.strict && bytes[first] === 0x30 && p > first + 1) throw this.invalid('a number with a leading zero');
    if (bytes[p] === 0x2e) {
      const stop = skipDigits(bytes, p + 1);
      if (stop > p + 1) p = stop;
    }
    if ((bytes[p] | 0x20) !== 0x65) return p;
    const power = bytes[p + 1] === 0x2b || bytes[p + 1] === 0x2d ? p + 2 : p + 1;
    const stop = skipDigits(bytes, power);
    return stop > power ? stop : p;
  }

  private skipValue(bytes: Buffer, from: number, end: number): number {
    if (bytes[from] === QUOTE) return this.skipString(bytes, from, end);
    let p = from < end ? this.skipNumber(bytes, from) : from;
    if (p > from) return p;
    for (let depth = 0; p < end; p++) {
      const c = bytes[p];
      if (depth === 0 && (c === COMMA || c === CLOSE_LIST || c === CLOSE_OBJECT || c <= SPACE)) break;
      if (c === QUOTE) p = this.skipString(bytes, p, end) - 1;
      else if (c === OPEN_LIST || c === OPEN_OBJECT) depth++;
      else if (c === CLOSE_LIST || c === CLOSE_OBJECT) depth--;
    }
    const text = bytes.toString('latin1', from, p);
    if (!LITERALS.test(text) && !parsesAsJson(text)) throw this.invalid('expected a value');
    return p;
  }
}
