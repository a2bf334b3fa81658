// Checks what `import { Tree }` adds to a user's bundle.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const BUDGET = 8000;

/** Some exports of the built core, bundled and minified. */
function bundle(names: string): string {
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
  return outputFiles.map(({ text }) => text).join("");
}

const sizeOf = (names: string): number => gzipSync(bundle(names)).length;

const size = sizeOf("Tree");
console.log(`import { Tree }: ${size} bytes, minified and gzipped. The budget is ${BUDGET}.`);
if (size > BUDGET) process.exitCode = 1;
console.log(`createHistory adds ${sizeOf("Tree, createHistory") - size}.`);
if (bundle("Tree").includes("canUndo")) throw new Error("History is bundled without its import.");
