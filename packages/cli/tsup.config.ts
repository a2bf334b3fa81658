import type { Options } from "tsup";
import { library } from "../../tsup.base";

/** A command, not a library: nothing imports it. */
export default {
  ...library,
  entry: ["src/main.ts", "src/trial.ts"],
  format: "esm",
  dts: false,
} satisfies Options;
