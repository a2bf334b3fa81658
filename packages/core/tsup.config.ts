import type { Options } from "tsup";
import { library } from "../../tsup.base";

/**
 * Members of internal classes. A user's minifier must keep every property name, so the build
 * shortens these to stay within the size budget. No public or built-in member may be listed.
 */
const INTERNAL = `
  attach begin byId checkMove childFrom count create detach emit expire find first ids
  journal keepAlive listeners move moveBeside nodes parentId open place record remove reset resolve rules shrink
  slots snapshots store take undos version wipe`;

export default {
  ...library,
  esbuildOptions(options) {
    options.mangleProps = new RegExp(`^(${INTERNAL.trim().split(/\s+/).join("|")})$`);
  },
} satisfies Options;
