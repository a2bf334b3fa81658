import type { Options } from "tsup";

/** How every package is built: ESM and CJS, with types and source maps. */
export const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  sourcemap: true,
  clean: true,
};
