/** Below this many indices a loop moves them faster than a call to `copyWithin` or `set`. */
const MIN_BULK_MOVE = 64;

/** Copies indices between arrays, or towards the start of one. */
export function moveIndices(target: Uint32Array, to: number, source: Uint32Array, from: number, count: number): void {
  if (count < MIN_BULK_MOVE) for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  else if (target === source) target.copyWithin(to, from, from + count);
  else target.set(source.subarray(from, from + count), to);
}

export function reverseIndices(order: Uint32Array, from: number, to: number): void {
  for (let i = from, j = to - 1; i < j; i++, j--) {
    const item = order[i];
    order[i] = order[j];
    order[j] = item;
  }
}

/** Writes to `positions` each item's position in `order`, for the positions from `from` to before `to`. */
export function invertIndices(positions: Uint32Array, order: Uint32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) positions[order[i]] = i;
}
