import Ajv from "ajv/dist/2020.js";
import { packaged } from "../cases";
import { readTextFile } from "../text-file";

let ajv: Ajv | undefined;

/** Why a value doesn't match one of the definitions in `message.schema.json`, if it doesn't. */
export function schemaFault(
  definition: "fromHub" | "fromReplica" | "changes",
  value: unknown,
): string | undefined {
  ajv ??= new Ajv({ strict: false }).addSchema(
    JSON.parse(readTextFile(packaged("spec/message.schema.json"))),
  );
  if (ajv.validate(`urn:copse:message#/$defs/${definition}`, value)) return undefined;
  return `Against message.schema.json: ${ajv.errorsText(ajv.errors, { dataVar: "#" })}`;
}
