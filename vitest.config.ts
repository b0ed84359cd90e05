import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: ['src/testing/setup.ts'],
    // RUNS=N makes the property tests try so many cases, which takes longer.
    testTimeout: 200_000 + 2000 * Number(process.env.RUNS ?? 0),
    expect: { requireAssertions: true },
    // Loading the machine anew for each file would take as long as the tests.
    isolate: false,
    maxWorkers: '100%',
    restoreMocks: true,
    unstubGlobals: true,
  },
});
