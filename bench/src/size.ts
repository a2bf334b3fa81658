// Checks what `import { Tree }`, alone and with a replica, adds to a user's bundle.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const BUDGET = 8000;
const REPLICA_BUDGET = 25_000;

/** Some exports of the built core, bundled and minified. */
function bundle(names: string, more = ""): string {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export { ${names} } from "@copse/core";${more}`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles.map(({ text }) => text).join("");
}

const sizeOf = (names: string, more?: string): number => gzipSync(bundle(names, more)).length;

const size = sizeOf("Tree");
console.log(`import { Tree }: ${size} bytes, minified and gzipped. The budget is ${BUDGET}.`);
if (size > BUDGET) process.exitCode = 1;
console.log(`createHistory adds ${sizeOf("Tree, createHistory") - size}.`);
if (bundle("Tree").includes("canUndo")) throw new Error("History is bundled without its import.");

const synced = sizeOf("Tree", 'export { createReplica } from "@copse/sync";');
console.log(`Tree with createReplica: ${synced} bytes. The budget is ${REPLICA_BUDGET}.`);
if (synced > REPLICA_BUDGET) process.exitCode = 1;
