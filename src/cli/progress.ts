const QUIET_MS = 1000;
const INTERVAL_MS = 200;
const ERASE_LINE = '\r\x1b[K';

let due = QUIET_MS;
let shown = false;

/** Shows how far long work has come, on standard error if that is a terminal. A `total` of 0 is unknown. */
export function showProgress(activity: string, bytes: number, total: number): void {
  if (performance.now() < due || !process.stderr.isTTY) return;
  due = performance.now() + INTERVAL_MS;
  const share = total > 0 ? ` (${Math.min(100, Math.floor((100 * bytes) / total))}%)` : '';
  process.stderr.write(`${ERASE_LINE}ordstat: ${activity} ${Math.round(bytes / 1e6)} MB${share}`);
  shown = true;
}

/** Erases the progress line, so that other output starts on a clean one. */
export function clearProgress(): void {
  if (shown) process.stderr.write(ERASE_LINE);
  shown = false;
}
