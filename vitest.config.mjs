import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/stacks/**"],
    globalSetup: ["test/support/pack.ts"],
    // Each worker loads the compiler and parses the standard library once.
    isolate: false,
    maxWorkers: 2,
    chaiConfig: { truncateThreshold: 1000 },
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
