import { compileSchemas } from "../../../compile-schemas.js";

compileSchemas({
  files: ["../../spec/document.schema.json", "../../spec/patch.schema.json"],
  validators: {
    matchesRecord: "urn:copse:document#/$defs/record",
    matchesPatch: "urn:copse:patch",
  },
  typeFrom: "../schema",
  options: { allErrors: true, messages: false },
});
