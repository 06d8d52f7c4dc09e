import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,workers,scripts}/**/*.test.ts'],
    testTimeout: 120_000,
    // Vitest's module runner slows hot calls across modules tenfold, so Node loads the sources itself.
    execArgv: ['--import', 'tsx'],
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
