import { library } from "../../tsup.base";

export default {
  ...library,
  entry: ["src/index.ts", "src/conformance-command.ts", "src/adapter-command.ts"],
  dts: { entry: "src/index.ts" },
  shims: true,
};
