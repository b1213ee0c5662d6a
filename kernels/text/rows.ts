// Finds the cells of ordinary records in delimited text, 64 bytes at a time. It stops at the first record that needs
// the full scanner in src/cli/scan/rows.ts: one that is not a full row on one line, or may be empty or a comment.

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

function matchesIn(at: usize, wanted: v128): u64 {
  return (
    u64(i8x16.bitmask(i8x16.eq(v128.load(at), wanted))) |
    (u64(i8x16.bitmask(i8x16.eq(v128.load(at, 16), wanted))) << 16) |
    (u64(i8x16.bitmask(i8x16.eq(v128.load(at, 32), wanted))) << 32) |
    (u64(i8x16.bitmask(i8x16.eq(v128.load(at, 48), wanted))) << 48)
  );
}

/** Stores the end of the cell at the lowest bit of `mask`, and the start of the next. Returns the other bits. */
function storeBounds(to: usize, mask: u64, pair: u64): u64 {
  const offset = ctz(mask);
  store<u64>(to, pair + offset + (offset << 32));
  return mask & (mask - 1);
}

/**
 * Lists the bounds of the cells and the ends of the lines up to the first quote, without branching on each cell, and
 * returns the number of lines. Up to 72 items are written past `limit` lines and their cells.
 */
function listCells(
  bytes: usize,
  from: u32,
  end: u32,
  limit: u32,
  width: u32,
  delimiter: i32,
  quote: i32,
  ends: usize,
  bounds: usize,
): u32 {
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  const lineFeeds = i8x16.splat(10);
  let count: u32 = 0;
  let to = bounds + 4;
  store<u32>(bounds, from);
  for (let block = from; block < end && count < limit && to < bounds + limit * width * 8; block += 64) {
    const stops =
      inline.always(matchesIn(bytes + block, quotes)) | select<u64>(u64(1) << u64(end - block), 0, end - block < 64);
    const before = (stops - 1) & ~stops;
    let lines = inline.always(matchesIn(bytes + block, lineFeeds)) & before;
    let cells = (inline.always(matchesIn(bytes + block, delimiters)) & before) | lines;
    const pair = (u64(block + 1) << 32) | u64(block);
    const last = to + usize(popcnt(cells)) * 8;
    for (; to < last; to += 48) {
      cells = inline.always(storeBounds(to, cells, pair));
      cells = inline.always(storeBounds(to + 8, cells, pair));
      cells = inline.always(storeBounds(to + 16, cells, pair));
      cells = inline.always(storeBounds(to + 24, cells, pair));
      cells = inline.always(storeBounds(to + 32, cells, pair));
      cells = inline.always(storeBounds(to + 40, cells, pair));
    }
    to = last;
    let line = ends + count * 4;
    count += u32(popcnt(lines));
    do {
      store<u32>(line, block + 1 + u32(ctz(lines)));
      lines &= lines - 1;
      store<u32>(line, block + 1 + u32(ctz(lines)), 4);
      lines &= lines - 1;
      store<u32>(line, block + 1 + u32(ctz(lines)), 8);
      lines &= lines - 1;
      line += 12;
    } while (lines !== 0);
    if (stops !== 0) break;
  }
  return min(min(count, limit), u32(to - bounds) / (width * 8));
}

function startsOrdinary(first: i32, delimiter: i32, comment: i32): bool {
  return first > SPACE && first !== HASH && first !== comment && first !== delimiter;
}

/** The lines listed by the first call of `listCells`. Each call doubles it, so an early stop wastes little work. */
const INITIAL_LINES: u32 = 16;

/**
 * Scans records, starting at `from`, into the arrays of a batch that already has `row` records, and returns the new
 * count. The byte at `end` is a line feed. `quote` and `comment` are -1 if there is none.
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
  isBlankRow: usize,
  bounds: usize,
): u32 {
  let count = row;
  let record = from;
  for (let wanted = INITIAL_LINES, full = true; full && count < limit; wanted *= 2) {
    const most = min(wanted, limit - count);
    const first = bounds + count * width * 8;
    const listed = count + listCells(bytes, record, end, most, width, delimiter, quote, ends + count * 4, first);
    full = listed === count + most;
    // Given that all earlier lines were full rows, this one is full if its last cell ends where the line does.
    for (let last = first + width * 8 - 4; count < listed; count++, last += width * 8) {
      const next = load<u32>(ends + count * 4);
      const isOrdinary = inline.always(startsOrdinary(load<u8>(bytes + record), delimiter, comment));
      if (!isOrdinary || load<u32>(last) + 1 !== next) return count;
      if (i32(load<u8>(bytes + next - 2)) === CR && load<u32>(last - 4) < next - 1) store<u32>(last, next - 2);
      store<u32>(starts + count * 4, record);
      store<f64>(lines + count * 8, line + f64(i32(count - row)));
      store<u8>(isBlankRow + count, 0);
      record = next;
    }
  }

  // From the first quote on, the separators are handled one at a time.
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  let block = record;
  let mask = inline.always(specials(bytes + block, delimiters, quotes));
  let at = bounds + count * width * 8;
  for (; count < limit && record < end; count++) {
    if (!inline.always(startsOrdinary(load<u8>(bytes + record), delimiter, comment))) break;
    const last = at + (width - 1) * 8;
    let start = record;
    // `quoted` is 0 outside quotes, 1 inside, 2 inside once a doubled quote has been seen, and 3 between the two
    // characters of a doubled quote. After the closing quote, `stop` is the cell's end bound.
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
    store<u8>(isBlankRow + count, 0);
    record = start;
  }
  return count;
}
