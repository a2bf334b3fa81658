import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,examples}/*/src/**/*.test.{ts,tsx}", "docs/test/*.test.ts"],
    setupFiles: ["vitest.setup.ts"],
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 120_000,
  },
});
