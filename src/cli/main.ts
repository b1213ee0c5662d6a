#!/usr/bin/env node
import { parentPort, workerData } from 'node:worker_threads';
import { serve } from './parallel/worker.js';
import { useWorkerScript } from './parallel/workers.js';
import { main } from './program.js';

if (parentPort && workerData?.ordstat) serve(parentPort, workerData.ordstat);
else {
  useWorkerScript(new URL(import.meta.url));
  // A write that matters learns of its own failure. Help and messages have nowhere to report one.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.exitCode = await main(process.argv.slice(2));
  // After an error, a pipe that is still open would keep the process waiting.
  if (process.exitCode !== 0) process.stderr.write('', () => process.exit());
}
