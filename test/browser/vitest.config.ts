import { defineConfig } from 'vitest/config';

// These tests drive the built package in Chromium. They wait for what they expect, so the limits only end a failure.
export default defineConfig({
  test: {
    include: ['test/browser/**/*.test.ts'],
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
