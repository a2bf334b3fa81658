// Puts the fixtures and the spec inside the package. Their one source is at the repository's root.
import { cpSync, rmSync } from "node:fs";

for (const folder of ["fixtures", "spec"]) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(`../../${folder}`, folder, { recursive: true });
}
// So that it goes along when `--copy` takes the two out.
cpSync("../../LICENSE", "spec/LICENSE");
// pnpm adds the repository's licence only to a package that has none in any folder.
cpSync("../../LICENSE", "LICENSE");
