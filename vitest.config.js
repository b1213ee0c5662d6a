import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { EXHAUSTIVE } from './test/support/sweep.js';

const testTimeout = 120_000;

/** The library's results must not depend on whether the kernels load. A quick run repeats only the suites that reach them most. */
const REPEATED = EXHAUSTIVE
  ? ['test/{input,order,engine,sort,exact,series,stats}/**/*.test.js']
  : ['test/sort/{engines,select}.test.js', 'test/stats/{doubles,shape-and-spread}.test.js'];

export default defineConfig({
  test: {
    // By default one core is left idle, which on two of them doubles the time.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          name: 'kernels',
          include: ['test/**/*.test.js'],
          exclude: ['test/{package,integration}/**'],
          testTimeout,
        },
      },
      {
        test: { name: 'no WebAssembly', include: REPEATED, setupFiles: ['test/support/without-wasm.js'], testTimeout },
      },
    ],
  },
});
