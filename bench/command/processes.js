import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { median } from '../report/format.js';

// Node parses any extra certificates before it runs a program, which takes longer than all the rest of its start.
const env = { ...process.env, LC_ALL: 'C', NODE_EXTRA_CA_CERTS: undefined };

/** Whether a program runs and says that it is GNU's. */
export function hasGnu(program) {
  return /GNU/.test(spawnSync(program, ['--version'], { encoding: 'utf8', env }).stdout ?? '');
}

/** Runs `{argv, input, output}`, whose streams are files, and returns the milliseconds that the process took. */
export function timeProcess({ argv, input, output }) {
  const files = [input ? openSync(input) : 'ignore', openSync(output, 'w')];
  const start = performance.now();
  const { status, error } = spawnSync(argv[0], argv.slice(1), { stdio: [...files, 'inherit'], env });
  const elapsed = performance.now() - start;
  for (const file of files) if (file !== 'ignore') closeSync(file);
  if (status !== 0) throw error ?? new Error(`${argv.join(' ')} ended with status ${status}`);
  return elapsed;
}

/** The median time of each job. They take turns, so that a busy moment falls on all alike. */
export function medianTimes(jobs, repeats) {
  const rounds = Array.from({ length: repeats }, () => jobs.map(timeProcess));
  return jobs.map((_, i) => median(rounds.map((round) => round[i])));
}

/** The peak resident memory of a job, in megabytes, by GNU time. */
export function residentMB(job) {
  const report = `${job.output}.time`;
  timeProcess({ ...job, argv: ['time', '-f', '%M', '-o', report, ...job.argv] });
  return Math.round((Number(readFileSync(report, 'utf8')) * 1024) / 1e6);
}
