#!/usr/bin/env node
import { main } from './program.js';

// A write that matters learns of its own failure. Help and messages have nowhere to report one.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
  // After an error, a pipe that is still open would keep the process waiting.
  if (status !== 0) process.stderr.write('', () => process.exit());
});
