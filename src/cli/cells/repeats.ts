import type { Cells, CellType } from './cells.js';

/** For each row, an earlier row with the same bytes or else itself; and the rows of the second sort. */
export interface Repeats {
  readonly origins: Int32Array;
  readonly firsts: Int32Array;
}

/** Not a value, but which cells of a grouping column repeat others. It takes the place of a column's numbers. */
export const REPEATS: CellType = {
  name: 'repeated label',
  noun: 'a label',
  scan({ bytes, bounds, width, room }, { column }, { count, integers, lows }) {
    const places = [room.scratch, integers, lows].map((array) => array.byteOffset);
    if (integers.buffer !== bytes.buffer || count === 0) return false;
    room.kernel?.findRepeats(bytes.byteOffset, bounds.byteOffset + 8 * column, 8 * width, count, ...places);
    return room.kernel !== undefined;
  },
};

/** The repeats that a scan has left in some cells, if the kernel was there to find them. */
export function repeatsIn({ count, integers, lows, complete }: Cells): Repeats | undefined {
  if (!complete) return undefined;
  const list = new Int32Array(lows.buffer, lows.byteOffset, count + 1);
  return {
    origins: new Int32Array(integers.buffer, integers.byteOffset, count),
    firsts: list.subarray(1, list[0] + 1),
  };
}
