/** The powers of ten up to 10^22 as doubles, and up to 10^19 as integers. */
export const POWERS: usize = 0;
export const WHOLE_POWERS: usize = 192;

/** 16 bytes of ones and then 16 of zeros. A vector read from `MASKS + 16 - n` keeps the first n bytes of another. */
export const MASKS: usize = 384;

/** Prefetching reads store their result here, only so that the compiler does not remove them. */
export const TOUCHED: usize = 448;

export function fillTables(): void {
  for (let i = 0, power: f64 = 1; i <= 22; i++, power *= 10) store<f64>(i * 8, power, POWERS);
  for (let i = 0, power: u64 = 1; i <= 19; i++, power *= 10) store<u64>(i * 8, power, WHOLE_POWERS);
  memory.fill(MASKS, 255, 16);
}
