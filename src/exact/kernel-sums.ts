import { type Numbers, stage } from '../input/stage.js';
import { binary } from '../wasm/generated/sums.js';
import { BLOCK, LIMBS, SUMS_BYTES, TOTALS, XS, YS } from '../wasm/layout.js';
import { Pool } from '../wasm/pool.js';
import { type Exact, exact, ZERO } from './value.js';

interface SumsKernel {
  begin(): void;
  add(count: number, paired: number, squares: number): number;
  end(paired: number, squares: number): void;
}

const pool = /* @__PURE__ */ new Pool<SumsKernel>(binary);

/** Σx, Σy, Σxy, Σx² and Σy². Those that were not asked for are zero. */
export interface PairTotals {
  readonly x: Exact;
  readonly y: Exact;
  readonly xy: Exact;
  readonly xx: Exact;
  readonly yy: Exact;
}

function readTotal(words: Uint32Array, index: number): Exact {
  const first = TOTALS / 4 + index * LIMBS * 2;
  let low = first;
  let high = first + LIMBS * 2;
  while (low < high && (words[low] | words[low + 1]) === 0) low += 2;
  if (low === high) return ZERO;
  while ((words[high - 2] | words[high - 1]) === 0) high -= 2;
  let n = 0n;
  // The upper word of a limb is signed, and has the same weight as the lower word of the next.
  for (let at = high, lower = 0; at >= low; at -= 2, lower = words[at]) {
    n = (n << 32n) + BigInt(lower + (at > low ? words[at - 1] | 0 : 0));
  }
  return exact(n, 1n, (low - first) * 16 - 2148);
}

/** Exact totals of one series or two, or nothing if a value is not a finite number or the kernel cannot run. */
export function kernelSums(xs: Numbers, ys: Numbers | undefined, squares: boolean): PairTotals | undefined {
  // Three deposits a value must not overflow a limb.
  const space = xs.length < 2 ** 29 ? pool.borrow(SUMS_BYTES) : undefined;
  if (!space) return undefined;
  const { kernel, f64, u32 } = space;
  const paired = ys ? 1 : 0;
  let good = true;
  kernel.begin();
  for (let from = 0; good && from < xs.length; from += BLOCK) {
    const count = Math.min(BLOCK, xs.length - from);
    good =
      stage(xs, from, count, f64, XS / 8) &&
      (!ys || stage(ys, from, count, f64, YS / 8)) &&
      kernel.add(count, paired, +squares) !== 0;
  }
  kernel.end(paired, +squares);
  const read = (index: number, wanted: unknown): Exact => (wanted ? readTotal(u32, index) : ZERO);
  const totals = good
    ? { x: read(0, true), y: read(1, ys), xy: read(2, ys), xx: read(3, squares), yy: read(4, ys && squares) }
    : undefined;
  pool.giveBack(space);
  return totals;
}
