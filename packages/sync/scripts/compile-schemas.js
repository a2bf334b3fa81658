import { compileSchemas } from "../../../compile-schemas.js";

compileSchemas({
  files: ["../../spec/message.schema.json", "src/saves.schema.json"],
  validators: {
    isFromReplica: "urn:copse:message#/$defs/fromReplica",
    isFromHub: "urn:copse:message#/$defs/fromHub",
    isName: "urn:copse:message#/$defs/name",
    isSavedReplica: "urn:copse:saves#/$defs/replica",
    isSavedHub: "urn:copse:saves#/$defs/hub",
    isEntryList: "urn:copse:saves#/$defs/entries",
  },
  typeFrom: "../protocol/read",
  options: { inlineRefs: false },
});
