// Compiles JSON Schemas to plain functions, so that validation needs neither ajv nor `eval` at run
// time, and works under a strict Content-Security-Policy.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import standalone from "ajv/dist/standalone/index.js";

/**
 * Writes `src/generated/validators.js` in the current package. `validators` gives the schema of each
 * export, and `typeFrom` is the module that has their type.
 */
export function compileSchemas({ files, validators, typeFrom, options }) {
  const ajv = new Ajv({
    schemas: files.map((file) => JSON.parse(readFileSync(file, "utf8"))),
    allowUnionTypes: true,
    code: { source: true, esm: true },
    ...options,
  });
  // No schema has these keywords, and tracking them would keep unused validators in a bundle.
  Object.assign(ajv.opts, { unevaluated: false, dynamicRef: false });
  const declarations = Object.keys(validators).map((name) => `export const ${name}: Validator;\n`);
  mkdirSync("src/generated", { recursive: true });
  writeFileSync("src/generated/validators.js", standalone(ajv, validators));
  writeFileSync(
    "src/generated/validators.d.ts",
    `import type { Validator } from "${typeFrom}";\n${declarations.join("")}`,
  );
}
