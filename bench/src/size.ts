// Checks what `import { Tree }` adds to a user's bundle.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const BUDGET = 6000;

/** The bytes of some exports of the built core: bundled, minified and gzipped. */
function sizeOf(names: string): number {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export { ${names} } from "@copse/core";`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles.map(({ text }) => text).join("")).length;
}

const size = sizeOf("Tree");
console.log(`import { Tree }: ${size} bytes, minified and gzipped. The budget is ${BUDGET}.`);
if (size > BUDGET) process.exitCode = 1;
