import { defineConfig } from 'vitest/config';

const testTimeout = 120_000;

// The library's suites run twice, because its results must not depend on whether the kernels load.
export default defineConfig({
  test: {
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
        test: {
          name: 'no WebAssembly',
          include: ['test/{input,order,engine,sort,exact,series,stats}/**/*.test.js'],
          setupFiles: ['test/support/without-wasm.js'],
          testTimeout,
        },
      },
    ],
  },
});
