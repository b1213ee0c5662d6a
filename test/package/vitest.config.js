import { defineConfig } from 'vitest/config';

// These need the npm registry, git and Chromium, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/package/*.test.js'], fileParallelism: false, testTimeout: 300_000, hookTimeout: 600_000 },
});
