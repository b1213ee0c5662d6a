const INITIAL_DELAY_MS = 1000;
const INTERVAL_MS = 200;
const ERASE_LINE = '\r\x1b[K';

let nextUpdateAt = INITIAL_DELAY_MS;
let shown = false;

/** Shows the progress of slow work on standard error, if that is a terminal. A `total` of 0 means unknown. */
export function showProgress(activity: string, bytes: number, total: number): void {
  if (performance.now() < nextUpdateAt || !process.stderr.isTTY) return;
  nextUpdateAt = performance.now() + INTERVAL_MS;
  const share = total > 0 ? ` (${Math.min(100, Math.floor((100 * bytes) / total))}%)` : '';
  process.stderr.write(`${ERASE_LINE}ordstat: ${activity} ${Math.round(bytes / 1e6)} MB${share}`);
  shown = true;
}

/** Erases the progress line, so that other output starts on a clean one. */
export function clearProgress(): void {
  if (shown) process.stderr.write(ERASE_LINE);
  shown = false;
}
