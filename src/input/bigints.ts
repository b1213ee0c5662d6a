import { holdsBigints } from './collections.js';
import type { List, TypedArray } from './key-types.js';

const cell = /* @__PURE__ */ new BigInt64Array(1);
const words = /* @__PURE__ */ (() => new Int32Array(cell.buffer))();
const LOW_WORD = /* @__PURE__ */ (() => +(new Uint8Array(Uint16Array.of(1).buffer)[0] === 0))();

/** A longer list is not worth a copy's memory. */
const MAX_COPIED = 16_777_216;

/** A bigint as a double, if its magnitude is under 2^53; undefined for any other value. */
export function smallBigint(value: unknown): number | undefined {
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) return undefined;
  // Reading the two words is several times faster than Number(value).
  cell[0] = value;
  const high = words[1 - LOW_WORD];
  return high >= -(2 ** 21) && high < 2 ** 21 ? high * 4294967296 + (words[LOW_WORD] >>> 0) : undefined;
}

function startsWithBigint(list: Readonly<List>): boolean {
  return Array.isArray(list) ? typeof list.at(0) === 'bigint' : holdsBigints(list as TypedArray) && list.length > 0;
}

/** A list as doubles, if it is not empty and holds only bigints that `smallBigint` accepts. */
export function smallBigints(list: Readonly<List>): number[] | undefined {
  const { length } = list;
  if (length > MAX_COPIED || !startsWithBigint(list)) return undefined;
  const doubles = new Array<number>(length);
  for (let i = 0; i < length; i++) {
    const x = smallBigint(list[i]);
    if (x === undefined) return undefined;
    doubles[i] = x;
  }
  return doubles;
}
