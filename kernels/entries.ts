// Sorts the entries of `ordstat sort` by their keys, eight bytes at a time. src/cli/sort/entries.ts has their format.
import { sortRange } from './sort/radix';
import { arrange, indexAddressOf, indexBase } from './sort/slots';

const HEADER: u32 = 8;

/** The index that goes with each key is the address of its entry, or this value if the entry has been dropped. */
const DROPPED: u32 = 0;

/** Eight bytes of an entry's key as a number, padded with zeros. The key has at least `depth` bytes. */
function wordOf(entry: usize, depth: u32): u64 {
  const left = load<u32>(entry, 4) - depth;
  const word = bswap<u64>(load<u64>(entry + depth, HEADER));
  return word & select<u64>(u64.MAX_VALUE, ~(u64.MAX_VALUE >> (left * 8)), left >= 8);
}

/** Sorts a range whose keys agree in their first `shared` bytes, and whose next words have been loaded. */
function sortFrom(from: usize, to: usize, shared: u32, unique: bool): void {
  const base = indexBase;
  let depth = shared;
  sortRange(from, to);
  for (let start = from, end = from; start < to; start = end) {
    const word = load<u64>(start);
    do end += 8;
    while (end < to && load<u64>(end) === word);
    if (end - start === 8) continue;
    // No key is a prefix of another, so keys that tie up to the end of one are equal.
    if (load<u32>(load<u32>(indexAddressOf(start, base)), 4) <= depth + 8) {
      for (let at = start + 8; unique && at < end; at += 8) store<u32>(indexAddressOf(at, base), DROPPED);
      continue;
    }
    for (let at = start; at < end; at += 8)
      store<u64>(at, inline.always(wordOf(load<u32>(indexAddressOf(at, base)), depth + 8)));
    if (end - start < to - from) sortFrom(start, end, depth + 8, unique);
    else {
      // If the whole range shares this word, loop instead of recursing, so that a long common prefix uses no stack.
      depth += 8;
      sortRange(from, to);
      end = from;
    }
  }
}

/**
 * Writes the first key word of each entry between two addresses to `words`, with the entry's address as its index.
 * Returns the end address of the words.
 */
export function listEntries(from: usize, to: usize, words: usize, scratch: usize, indices: usize): usize {
  const base = indices - (words >> 1);
  arrange(scratch, base);
  let at = words;
  for (let entry = from; entry < to; entry += load<u32>(entry), at += 8) {
    store<u64>(at, inline.always(wordOf(entry, 0)));
    store<u32>(indexAddressOf(at, base), entry);
  }
  return at;
}

export function sortEntries(from: usize, to: usize, unique: bool): void {
  sortFrom(from, to, 0, unique);
}

/**
 * Copies entries, or only their records, in the order of a range, and returns the end address of the output. Up to 48
 * bytes past that are overwritten.
 */
export function copyEntries(from: usize, to: usize, recordsOnly: bool, out: usize): usize {
  const base = indexBase;
  let end = out;
  for (let at = from; at < to; at += 8) {
    const entry = load<u32>(indexAddressOf(at, base));
    if (entry === DROPPED) continue;
    const skipped = recordsOnly ? HEADER + load<u32>(entry, 4) : 0;
    const start = entry + skipped;
    const size = load<u32>(entry) - skipped;
    v128.store(end, v128.load(start));
    v128.store(end, v128.load(start, 16), 16);
    v128.store(end, v128.load(start, 32), 32);
    for (let i: u32 = 48; i < size; i += 16) v128.store(end + i, v128.load(start + i));
    end += size;
  }
  return end;
}
