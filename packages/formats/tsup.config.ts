import type { Options } from "tsup";
import { library } from "../../tsup.base";

export default { ...library, entry: ["src/index.ts", "src/node.ts"] } satisfies Options;
