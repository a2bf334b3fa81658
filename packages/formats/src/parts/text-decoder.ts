import { TreeError } from "@copse/core";

/** A `TextDecoder`, or an error that says what to do where there is none. */
export function textDecoder(encoding: string, options?: { fatal: boolean }) {
  if (typeof TextDecoder !== "undefined") return new TextDecoder(encoding, options);
  throw new TreeError(
    "invalid_operation",
    "Cannot decode bytes, as this runtime has no TextDecoder. Set globalThis.TextDecoder: " +
      "under Jest with jsdom, to the one from node:util.",
  );
}
