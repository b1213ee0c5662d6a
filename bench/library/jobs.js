import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

function runIn([program, ...flags], ...args) {
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(program, [...flags, WORKER, ...args.map(String)], options));
}

/** Runs one of the worker's jobs in a new process: `runJob(job, name, contender, ...extra)`. */
export const runJob = (...args) => runIn([process.execPath, '--expose-gc', '--max-old-space-size=8192'], ...args);

/** The same under the `bun` on PATH. */
export const runJobInBun = (...args) => runIn(['bun', '--no-install'], ...args);

/** Orders must be identical. Peers round as they go, so results need only agree to seven digits. */
export function checkDigests(ours, theirs, what) {
  const close = (x, i) => Math.abs(x - theirs[i]) <= 1e-7 * Math.abs(x);
  const agree = typeof ours === 'string' ? ours === theirs : ours.length === theirs.length && ours.every(close);
  assert.ok(agree, `${what} gives ${theirs}, and ordstat ${ours}`);
}
