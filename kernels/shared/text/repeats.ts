// Finds the cells of a column whose bytes are those of an earlier one, so that only the others are looked up.

/** The table remembers one row for each hash. A row that takes another's place there costs one more look-up. */
const TABLE_BITS: u64 = 12;

const MIXER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** The first bytes at an address, up to eight, of which there is at least one. */
function wordOf(at: usize, length: i32): u64 {
  return load<u64>(at) << u64(64 - 8 * min(length, 8));
}

function isSame(a: usize, b: usize, length: i32): bool {
  for (let i = 0; i < length; i += 8) if (wordOf(a + i, length - i) !== wordOf(b + i, length - i)) return false;
  return true;
}

/**
 * Stores for each of `count` cells, whose bounds are `stride` bytes apart, the row of an equal cell that is its own
 * first. Those rows are listed at `firsts`, behind their number. The 16 kB at `table` are overwritten.
 */
export function findRepeats(
  bytes: usize,
  bounds: usize,
  stride: u32,
  count: u32,
  table: usize,
  origins: usize,
  firsts: usize,
): void {
  memory.fill(table, 0, 4 << u32(TABLE_BITS));
  let found: u32 = 0;
  for (let row: u32 = 0, at = bounds; row < count; row++, at += stride) {
    const start = bytes + load<u32>(at);
    // It is negative where a cell holds escapes.
    const length = load<i32>(at, 4) - load<i32>(at);
    let hash: u64 = 0;
    for (let i = 0; i < length; i += 8) hash = (rotl(hash, 32) ^ rotl(wordOf(start + i, length - i), 32)) * MIXER;
    const slot = table + u32(hash >> (64 - TABLE_BITS)) * 4;
    let origin = load<u32>(slot);
    const other = bounds + origin * stride;
    const alike = length >= 0 && row > 0 && load<i32>(other, 4) - load<i32>(other) === length;
    if (!alike || !inline.always(isSame(start, bytes + load<u32>(other), length))) {
      origin = row;
      store<u32>(slot, row);
      store<u32>(firsts + ++found * 4, row);
    }
    store<u32>(origins + row * 4, origin);
  }
  store<u32>(firsts, found);
}
