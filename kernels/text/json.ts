// Finds the cells of JSON objects whose keys have all been seen before. It accepts only strict JSON, and stops at the
// first record that needs the full scanner in src/cli/formats/json/scanner.ts. Each function returns the address after
// what it read, or 0 if it gives up. The line feed at the end of the input is a sentinel that ends every loop.

/**
 * A known key has five 32-bit fields: the address of its bytes, their length, its column or -1, the id of the object
 * that contains it, and the id of the nested object that is its value or 0.
 */
const KEY_BYTES: usize = 20;
const LENGTH: usize = 4;
const COLUMN: usize = 8;
const LEVEL: usize = 12;
const INNER: usize = 16;

/** Deeper values are left to the caller. */
const MAX_DEPTH: i32 = 64;

let base: usize = 0;
let limit: usize = 0;
let keys: usize = 0;
let keysEnd: usize = 0;
/** Whether a record may span several lines, and how many line feeds have been read. */
let multiline = false;
let lineFeeds: i32 = 0;
let escaped = false;

function skipBlanks(from: usize): usize {
  let p = from;
  for (; p < limit; p++) {
    const c = load<u8>(p);
    if (c === 10 && multiline) lineFeeds++;
    else if (c !== 32 && c !== 9 && c !== 13) break;
  }
  return p;
}

function skipSpace(from: usize): usize {
  return load<u8>(from) > 32 ? from : skipBlanks(from);
}

function isDigit(at: usize): bool {
  return u32(load<u8>(at)) - 48 < 10;
}

function skipEscape(at: usize): usize {
  const c = load<u8>(at, 1);
  escaped = true;
  if (c !== 117) {
    const isKnown = c === 34 || c === 92 || c === 47 || c === 98 || c === 102 || c === 110 || c === 114 || c === 116;
    return isKnown ? at + 2 : 0;
  }
  for (let p = at + 2; p < at + 6; p++) if (!isDigit(p) && (u32(load<u8>(p)) | 32) - 97 > 5) return 0;
  return at + 6;
}

function skipString(open: usize): usize {
  let p = open + 1;
  while (p !== 0) {
    const bytes = v128.load(p);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(34)), i8x16.eq(bytes, i8x16.splat(92)));
    const stops = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(32))));
    p += ctz(stops | 65536);
    if (stops === 0) continue;
    if (load<u8>(p) === 34) return p + 1;
    p = load<u8>(p) === 92 ? skipEscape(p) : 0;
  }
  return 0;
}

function skipDigits(from: usize): usize {
  let p = from;
  for (let run = 16; run === 16; p += run)
    run = ctz(i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(p), i8x16.splat(48)), i8x16.splat(9))) | 65536);
  return p > from ? p : 0;
}

function skipNumber(from: usize): usize {
  const first = from + usize(load<u8>(from) === 45);
  let p = inline.always(skipDigits(first));
  if (p === 0 || (load<u8>(first) === 48 && p > first + 1)) return 0;
  if (load<u8>(p) === 46) p = inline.always(skipDigits(p + 1));
  if (p === 0 || (load<u8>(p) | 32) !== 101) return p;
  return skipDigits(p + 1 + usize(load<u8>(p, 1) === 43 || load<u8>(p, 1) === 45));
}

/** Skips an object or an array. */
function skipNested(open: usize, depth: i32): usize {
  const keyed = load<u8>(open) === 123;
  const closer = load<u8>(open) + 2;
  let p = skipSpace(open + 1);
  if (load<u8>(p) === closer) return p + 1;
  while (depth < MAX_DEPTH) {
    if (keyed) {
      p = load<u8>(p) === 34 ? skipString(p) : 0;
      if (p === 0) break;
      p = skipSpace(p);
      if (load<u8>(p) !== 58) break;
      p = skipSpace(p + 1);
    }
    p = skipValue(p, depth + 1);
    if (p === 0) break;
    p = skipSpace(p);
    if (load<u8>(p) !== 44) return load<u8>(p) === closer ? p + 1 : 0;
    p = skipSpace(p + 1);
  }
  return 0;
}

function skipValue(from: usize, depth: i32): usize {
  const c = load<u8>(from);
  if (c === 34) return inline.always(skipString(from));
  if (c <= 57) return inline.always(skipNumber(from));
  if (c === 123 || c === 91) return skipNested(from, depth);
  // The words "true", "null" and "fals", as 32-bit integers.
  const word = load<u32>(from);
  if (word === 0x65757274 || word === 0x6c6c756e) return from + 4;
  return word === 0x736c6166 && load<u8>(from, 4) === 101 ? from + 5 : 0;
}

/** Whether the bytes at an address are a known key, including both its quotes. */
function isKeyAt(key: usize, at: usize): bool {
  const keyText = load<u32>(key);
  const length = load<i32>(key, LENGTH);
  for (let i = 0; i < length; i += 16) {
    const same = i8x16.bitmask(i8x16.eq(v128.load(keyText + i), v128.load(at + i)));
    if (ctz(~same) < min(length - i, 16)) return false;
  }
  return true;
}

/**
 * Stores the bounds of an object's members in the row at `row`. Keys usually come in the order of the known keys, so
 * each search starts after the last match.
 */
function scanObject(open: usize, level: i32, row: usize): usize {
  let p = inline.always(skipSpace(open + 1));
  if (load<u8>(p) === 125) return p + 1;
  for (let key = keys; keys < keysEnd; ) {
    for (const first = key; load<i32>(key, LEVEL) !== level || !inline.always(isKeyAt(key, p)); ) {
      key = key + KEY_BYTES < keysEnd ? key + KEY_BYTES : keys;
      if (key === first) return 0;
    }
    p = inline.always(skipSpace(p + load<u32>(key, LENGTH)));
    if (load<u8>(p) !== 58) return 0;
    const start = inline.always(skipSpace(p + 1));
    const c = load<u8>(start);
    const inner = load<i32>(key, INNER);
    escaped = false;
    if (inner !== 0 && c === 91) return 0;
    p = inner !== 0 && c === 123 ? scanObject(start, inner, row) : inline.always(skipValue(start, 0));
    if (p === 0) return 0;
    const column = load<i32>(key, COLUMN);
    const cell = row + column * 8;
    // A top-level key with dots in its name, such as "a.b", takes precedence over the nested field with that path.
    if (column >= 0 && (level === 0 || load<u32>(cell) === 0)) {
      const quoted = u32(c === 34);
      const end = u32(c === 110 ? start - base : p - base - quoted);
      store<u32>(cell, start - base + quoted);
      store<u32>(cell, escaped && quoted !== 0 ? ~end : end, 4);
    }
    p = inline.always(skipSpace(p));
    if (load<u8>(p) !== 44) return load<u8>(p) === 125 ? p + 1 : 0;
    p = inline.always(skipSpace(p + 1));
    key = key + KEY_BYTES < keysEnd ? key + KEY_BYTES : keys;
  }
  return 0;
}

/**
 * Scans records, starting at `from`, into the arrays of a batch that already has `row` records, and returns the new
 * count. Each record is a line or, if `inArray`, an object that follows a comma. The line number after the last record
 * is stored in `lines` too.
 */
export function scanJson(
  bytes: usize,
  from: u32,
  end: u32,
  row: u32,
  capacity: u32,
  width: u32,
  inArray: bool,
  keysAt: usize,
  keyCount: u32,
  line: f64,
  starts: usize,
  ends: usize,
  lines: usize,
  isBlankRow: usize,
  bounds: usize,
): u32 {
  base = bytes;
  limit = bytes + end;
  keys = keysAt;
  keysEnd = keysAt + usize(keyCount) * KEY_BYTES;
  multiline = inArray;
  lineFeeds = 0;
  let count = row;
  let acceptedLineFeeds = 0;
  for (let p = bytes + from; count < capacity; count++) {
    let start = p;
    p = skipSpace(p);
    if (inArray) {
      if (load<u8>(p) !== 44) break;
      p = skipSpace(p + 1);
      start = p;
    }
    if (load<u8>(p) !== 123) break;
    store<f64>(lines + count * 8, line + f64(lineFeeds));
    const cells = bounds + count * width * 8;
    for (let i: u32 = 0; i < width; i += 2) v128.store(cells + i * 8, i32x4.splat(0));
    p = scanObject(p, 0, cells);
    if (p === 0) break;
    if (!inArray) {
      p = skipSpace(p);
      if (p >= limit || load<u8>(p++) !== 10) break;
      lineFeeds++;
    }
    store<u32>(starts + count * 4, start - bytes);
    store<u32>(ends + count * 4, p - bytes);
    store<u8>(isBlankRow + count, 0);
    acceptedLineFeeds = lineFeeds;
  }
  store<f64>(lines + count * 8, line + f64(acceptedLineFeeds));
  return count;
}
