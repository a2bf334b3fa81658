import { defineConfig } from "vitest/config";

/** The tests of each root script. Only `node` runs without further tools. */
const PROJECTS = {
  node: ["{packages,examples}/*/src/**/*.test.{ts,tsx}", "docs/test/*.test.ts"],
  browser: ["examples/outliner/test/*.test.ts"],
  tools: ["packages/cli/test/*.test.ts"],
  install: ["install/*.test.ts"],
};

export default defineConfig({
  test: {
    setupFiles: ["vitest.setup.ts"],
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 120_000,
    projects: Object.entries(PROJECTS).map(([name, include]) => ({
      extends: true,
      test: { name, include },
    })),
  },
});
