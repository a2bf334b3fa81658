import type { Options } from "tsup";
import { library } from "../../tsup.base";

export default {
  ...library,
  entry: { index: "src/index.ts", command: "src/command/main.ts" },
  dts: { entry: "src/index.ts" },
} satisfies Options;
