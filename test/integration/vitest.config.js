import { defineConfig } from 'vitest/config';

// These need Dask, GNU parallel, zsh and fish, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/integration/*.test.js'], fileParallelism: false, testTimeout: 300_000, hookTimeout: 600_000 },
});
