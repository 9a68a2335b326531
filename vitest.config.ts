import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,main,renderer,bench,scripts}/**/*.test.ts'],
    maxWorkers: '100%',
    // Generous, because no test measures time: this only ends a hang.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
