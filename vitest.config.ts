import { defineConfig } from "vitest/config";

/** Files of tests that are slow by nature, such as those of a million nodes. */
const SLOW = "**/*.slow.test.{ts,tsx}";

/** The tests of each root script. Only `node` and `slow` run without further tools. */
const PROJECTS = {
  node: ["{packages,examples}/*/src/**/*.test.{ts,tsx}", "{docs,integrations}/test/*.test.ts"],
  slow: [SLOW],
  browser: ["examples/*/test/*.test.ts"],
  databases: ["packages/server/test/*.test.ts"],
  tools: ["packages/{cli,conformance}/test/*.test.ts"],
  install: ["install/*.test.ts"],
};

/** `test` runs the hooks' tests a second time, on the oldest React that they support. */
const REACT_18 = ["react", "react-dom", "@testing-library/react"].map((name) => ({
  find: name,
  replacement: `${import.meta.dirname}/integrations/react-18/node_modules/${name}`,
}));

export default defineConfig({
  test: {
    setupFiles: ["vitest.setup.ts"],
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 120_000,
    maxWorkers: "100%",
    tags: [
      { name: "slow", description: "A slow test in a file of quick ones. `test:slow` runs it." },
    ],
    projects: [
      ...Object.entries(PROJECTS).map(([name, include]) => ({
        extends: true as const,
        test: {
          name,
          include,
          exclude: ["**/node_modules/**", ...(name === "slow" ? [] : [SLOW])],
        },
      })),
      {
        extends: true,
        resolve: { alias: REACT_18 },
        test: {
          name: "react-18",
          include: ["packages/react/src/*.test.tsx"],
          env: { REACT: "18" },
        },
      },
    ],
  },
});
