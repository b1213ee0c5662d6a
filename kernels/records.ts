// Copies records to the output in their sorted order. Nearly all of its time is cache misses, which it overlaps.

/** Records are looked up this many at a time. Their bounds wait at the start of the memory. */
const GROUP: u32 = 256;

/** The bytes that the last call wrote. */
let length: u32 = 0;

export function written(): u32 {
  return length;
}

/**
 * Copies the records that `count` indices name, as far as they fit in `room` bytes, and returns how many did. Up to
 * 48 bytes are read behind a record, and written behind the room.
 */
export function gather(bytes: usize, offsets: usize, indices: usize, count: u32, out: usize, room: u32): u32 {
  let to = out;
  for (let done: u32 = 0; done < count; done += GROUP) {
    const end = min(GROUP, count - done) * 8;
    for (let at: u32 = 0; at < end; at += 8)
      store<u64>(at, load<u64>(offsets + load<u32>(indices + done * 4 + (at >> 1)) * 4));
    // WebAssembly has no prefetch, so both ends of each record are read.
    let touched: u32 = 0;
    for (let at: u32 = 0; at < end; at += 8)
      touched |= u32(load<u8>(bytes + load<u32>(at))) | u32(load<u8>(bytes + load<u32>(at, 4) - 1));
    store<u32>(GROUP * 8, touched);
    for (let at: u32 = 0; at < end; at += 8) {
      const from = bytes + load<u32>(at);
      const size = load<u32>(at, 4) - load<u32>(at);
      if (size > room - u32(to - out)) {
        length = u32(to - out);
        return done + (at >> 3);
      }
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      for (let i: u32 = 48; i < size; i += 16) v128.store(to + i, v128.load(from + i));
      to += size;
    }
  }
  length = u32(to - out);
  return count;
}
