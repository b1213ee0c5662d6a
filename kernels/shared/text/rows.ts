// Finds the cells of ordinary records in delimited text, 64 bytes at a time. It stops at the first record that
// src/cli/scan/rows.ts has more to say about: one that is not a full row on one line, or may be empty or a comment.

const LF: i32 = 10;
const CR: i32 = 13;
const SPACE: i32 = 32;
const HASH: i32 = 35;

function specialsIn(at: usize, delimiters: v128, quotes: v128): u64 {
  const bytes = v128.load(at);
  const separators = v128.or(i8x16.eq(bytes, delimiters), i8x16.eq(bytes, i8x16.splat(10)));
  return u64(i8x16.bitmask(v128.or(separators, i8x16.eq(bytes, quotes))));
}

/** A bit for each of 64 bytes that is a delimiter, a quote or a line feed. */
function specials(at: usize, delimiters: v128, quotes: v128): u64 {
  return (
    inline.always(specialsIn(at, delimiters, quotes)) |
    (inline.always(specialsIn(at + 16, delimiters, quotes)) << 16) |
    (inline.always(specialsIn(at + 32, delimiters, quotes)) << 32) |
    (inline.always(specialsIn(at + 48, delimiters, quotes)) << 48)
  );
}

/**
 * Adds records from `from` on to the arrays of a batch that has `row` of them, and returns how many it then has. The
 * byte at `end` is a line feed. `quote` and `comment` are -1 where there is none.
 */
export function scanRows(
  bytes: usize,
  from: u32,
  end: u32,
  row: u32,
  limit: u32,
  width: u32,
  delimiter: i32,
  quote: i32,
  comment: i32,
  line: f64,
  starts: usize,
  ends: usize,
  lines: usize,
  hollow: usize,
  bounds: usize,
): u32 {
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  let block = from;
  let mask = inline.always(specials(bytes + block, delimiters, quotes));
  let at = bounds + row * width * 8;
  let count = row;
  for (let record = from; count < limit && record < end; count++) {
    const first = i32(load<u8>(bytes + record));
    if (first <= SPACE || first === HASH || first === comment || first === delimiter) break;
    const last = at + (width - 1) * 8;
    let start = record;
    // Within quotes this is 1, 2 after a doubled one, and 3 amid that. Once they close, `stop` is the end bound.
    let quoted = 0;
    let stop = 0;
    for (;;) {
      while (mask === 0) {
        block += 64;
        mask = inline.always(specials(bytes + block, delimiters, quotes));
      }
      const p = block + u32(ctz(mask));
      mask &= mask - 1;
      const c = i32(load<u8>(bytes + p));
      if (c === LF) {
        if (p >= end || at !== last || quoted !== 0) return count;
        store<u32>(at, start);
        store<i32>(at, stop !== 0 ? stop : p - u32(p > start && i32(load<u8>(bytes + p - 1)) === CR), 4);
        at += 8;
        start = p + 1;
        break;
      }
      if (c === delimiter && quoted === 0) {
        if (at === last) return count;
        store<u32>(at, start);
        store<i32>(at, stop !== 0 ? stop : p, 4);
        at += 8;
        start = p + 1;
        stop = 0;
      } else if (c === quote && quoted === 0) {
        if (p === start) {
          quoted = 1;
          start++;
        } else if (i32(load<u8>(bytes + start)) === SPACE) return count;
      } else if (c === quote) {
        const next = i32(load<u8>(bytes + p + 1));
        if (quoted === 3) quoted = 2;
        else if (next === quote) quoted = 3;
        else {
          const closes = next === delimiter || next === LF || (next === CR && i32(load<u8>(bytes + p + 2)) === LF);
          if (!closes || p === record + 1) return count;
          stop = quoted === 2 ? ~p : p;
          quoted = 0;
        }
      }
    }
    store<u32>(starts + count * 4, record);
    store<u32>(ends + count * 4, start);
    store<f64>(lines + count * 8, line + f64(count - row));
    store<u8>(hollow + count, 0);
    record = start;
  }
  return count;
}
