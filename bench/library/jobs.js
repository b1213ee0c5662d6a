import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

/** Runs one of the worker's jobs in a new process. */
export function runJob(job, name, contender, ...extra) {
  const args = ['--expose-gc', '--max-old-space-size=8192', WORKER, job, name, contender, ...extra.map(String)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }));
}

/** Orders must be identical. Peers round as they go, so figures need only agree to seven digits. */
export function checkDigests(ours, theirs, what) {
  const close = (x, i) => Math.abs(x - theirs[i]) <= 1e-7 * Math.abs(x);
  const agree = typeof ours === 'string' ? ours === theirs : ours.length === theirs.length && ours.every(close);
  assert.ok(agree, `${what} gives ${theirs}, and ordstat ${ours}`);
}
