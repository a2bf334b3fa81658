// Compiles the schemas in spec/ to plain functions, so that validation needs neither ajv nor
// `eval` at run time, and works under a strict Content-Security-Policy.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import standalone from "ajv/dist/standalone/index.js";

const SCHEMAS = ["document", "patch"];
const EXPORTS = {
  matchesRecord: "urn:copse:document#/$defs/record",
  matchesPatch: "urn:copse:patch",
};

const ajv = new Ajv({
  schemas: SCHEMAS.map((name) =>
    JSON.parse(readFileSync(new URL(`../../../spec/${name}.schema.json`, import.meta.url), "utf8")),
  ),
  allErrors: true,
  allowUnionTypes: true,
  messages: false,
  code: { source: true, esm: true },
});

const folder = new URL("../src/generated/", import.meta.url);
const declarations = Object.keys(EXPORTS).map((name) => `export const ${name}: Validator;\n`);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("validators.js", folder), standalone(ajv, EXPORTS));
writeFileSync(
  new URL("validators.d.ts", folder),
  `import type { Validator } from "../schema";\n${declarations.join("")}`,
);
