/** `array` if it has at least `length` items, and otherwise a copy with spare capacity, padded with `filler`. */
export function grown<T extends Float64Array | Int32Array | Uint8Array>(array: T, length: number, filler = 0): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  if (filler !== 0) larger.fill(filler, array.length);
  return larger;
}
