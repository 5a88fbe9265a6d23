import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,examples,measure,scripts,test-kit}/**/*.test.ts'],
    // Tests start real databases and child processes. These bounds only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
