// A slot is an unsigned 64-bit key and, when keys carry indices, the 32-bit index at `indexAddressOf` its address.
// Every routine takes key addresses, and keeps equal keys in order.

/** Zero when there are no indices. */
export let indexBase: usize = 0;
export let scratch: usize = 0;

export function arrange(scratchAt: usize, indexBaseAt: usize): void {
  scratch = scratchAt;
  indexBase = indexBaseAt;
}

export function indexAddressOf(key: usize, base: usize): usize {
  return (key >> 1) + base;
}

/** Puts `key`, which was read from `from`, at `to`, with its index. `base` is `indexBase`, held in a register. */
export function move(to: usize, from: usize, key: u64, base: usize): void {
  store<u64>(to, key);
  if (base) store<u32>(indexAddressOf(to, base), load<u32>(indexAddressOf(from, base)));
}

export function moveAll(to: usize, from: usize, bytes: usize): void {
  memory.copy(to, from, bytes);
  if (indexBase) memory.copy(indexAddressOf(to, indexBase), indexAddressOf(from, indexBase), bytes >> 1);
}
