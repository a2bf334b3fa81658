import type { Options } from "tsup";
import { library } from "../../tsup.base";

export default {
  ...library,
  entry: { index: "src/index.ts", browser: "src/browser/index.ts" },
} satisfies Options;
