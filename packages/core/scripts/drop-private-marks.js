// Drops `#private;` from the built declarations. Vue's types map over what a ref, a reactive object
// or a Pinia store holds, which loses that mark, so that no function would take the result as a tree.
import { readFileSync, writeFileSync } from "node:fs";

for (const file of ["dist/index.d.ts", "dist/index.d.cts"]) {
  writeFileSync(file, readFileSync(file, "utf8").replace(/^ *#private;\r?\n/gm, ""));
}
