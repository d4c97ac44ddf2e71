import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/stacks/*.test.ts"],
    globalSetup: ["test/stacks/support/prepare.ts"],
    maxWorkers: 2,
    chaiConfig: { truncateThreshold: 1000 },
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
