// Finds the arrays of objects within a JSON document, of which only the start may have been read.

import { CommandError, type Place, quote } from '../../messages.js';
import { BACKSLASH, COMMA, QUOTE } from '../../scan/plan.js';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, skipSpace } from './scanner.js';

/** An array of objects is looked for this many levels down, to name it in a message. */
const MAX_DEPTH = 4;

/** A member of an object, or an element of an array, and where its value starts. */
export interface Member {
  readonly name: string;
  readonly start: number;
}

function stringEnd(bytes: Buffer, open: number): number {
  let p = open + 1;
  while (p < bytes.length && bytes[p] !== QUOTE) p += bytes[p] === BACKSLASH ? 2 : 1;
  return p + 1;
}

/** The comma or the bracket that follows the value at `from`, or a place past the end. */
export function valueEnd(bytes: Buffer, from: number): number {
  let p = from;
  for (let depth = 0; p < bytes.length; ) {
    const c = bytes[p];
    if (c === OPEN_OBJECT || c === OPEN_LIST) depth++;
    else if (c === COMMA ? depth === 0 : (c === CLOSE_OBJECT || c === CLOSE_LIST) && depth-- === 0) break;
    p = c === QUOTE ? stringEnd(bytes, p) : p + 1;
  }
  return p;
}

/** The members of the object or array at `from`, as far as the bytes go and look like JSON. */
export function* membersOf(bytes: Buffer, from: number): Generator<Member> {
  const next = (p: number) => skipSpace(bytes, p, bytes.length);
  const isObject = bytes[from] === OPEN_OBJECT;
  if (!isObject && bytes[from] !== OPEN_LIST) return;
  for (let p = from, index = 0; p === from || bytes[p] === COMMA; index++) {
    let name = String(index);
    let start = next(p + 1);
    if (isObject) {
      const end = stringEnd(bytes, start);
      if (bytes[start] !== QUOTE || bytes[next(end)] !== 0x3a) return;
      name = decodeKey(bytes.toString('utf8', start, end));
      start = next(next(end) + 1);
    }
    yield { name, start };
    p = valueEnd(bytes, start);
  }
}

function decodeKey(quoted: string): string {
  try {
    return JSON.parse(quoted);
  } catch {
    return quoted.slice(1, -1);
  }
}

export function isListOfObjects(bytes: Buffer, start: number): boolean {
  return bytes[start] === OPEN_LIST && bytes[skipSpace(bytes, start + 1, bytes.length)] === OPEN_OBJECT;
}

/** The arrays of objects among the members of the object at `from`. A `depth` above 1 searches nested objects too. */
export function listsIn(bytes: Buffer, from: number, depth = 1): Member[] {
  return Array.from(membersOf(bytes, from)).flatMap((member) => {
    if (isListOfObjects(bytes, member.start)) return [member];
    const inner = depth > 1 && bytes[member.start] === OPEN_OBJECT ? listsIn(bytes, member.start, depth - 1) : [];
    return inner.map(({ name, start }) => ({ name: `${member.name}.${name}`, start }));
  });
}

/** The starts of the values on a dotted path, outermost first. A key that itself contains the dots takes precedence. */
export function followPath(bytes: Buffer, from: number, path: string): number[] | undefined {
  const members = Array.from(membersOf(bytes, from));
  const whole = members.find(({ name }) => name === path);
  if (whole) return [from, whole.start];
  for (const { name, start } of members) {
    const rest = path.startsWith(`${name}.`) ? followPath(bytes, start, path.slice(name.length + 1)) : undefined;
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export function listNames(names: readonly string[]): string {
  return names.slice(0, 12).map(quote).join(' or ');
}

/** How to get at the records of a document. */
export function recordsHint(bytes: Buffer, from: number): string {
  const names = bytes[from] === OPEN_OBJECT ? listsIn(bytes, from, MAX_DEPTH).map(({ name }) => name) : [];
  return names.length > 0 ? `give --records ${listNames(names)}` : OTHER_RECORDS;
}

export const OTHER_DOCUMENT = 'this is a JSON document, but not one array of objects';
export const OTHER_RECORDS = "pick its records out, as with jq -c '.rows[]'";

export function severalLists(names: readonly string[], place: Place): CommandError {
  return new CommandError(
    `this JSON document has several arrays of objects; give --records ${listNames(names)}`,
    place,
  );
}
