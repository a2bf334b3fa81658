import { TreeError } from "@copse/core";
import { VERSION } from "./messages";
import { byteLength } from "./text";

/** A schema compiled by ajv. After a `false`, `errors` says why. */
export interface Validator {
  (value: unknown): boolean;
  readonly errors?: readonly { readonly instancePath: string; readonly message?: string }[] | null;
}

/** A message, or for rubbish, the error that says what is wrong with it. */
export function readMessage<M>(text: unknown, schema: Validator, maxBytes: number): M | TreeError {
  if (typeof text !== "string") {
    return new TreeError("invalid_document", "A message must be a string. Decode bytes first.");
  }
  if (text.length * 3 > maxBytes && byteLength(text) > maxBytes) {
    return new TreeError("limit_exceeded", `The message is over the limit of ${maxBytes} bytes.`);
  }
  let message: { v?: unknown } | null;
  try {
    message = JSON.parse(text);
  } catch {
    return new TreeError("invalid_document", "The message is not JSON.");
  }
  if (typeof message?.v === "number" && message.v !== VERSION) {
    const mismatch = `The message is in version ${message.v} of the protocol, not ${VERSION}.`;
    return new TreeError("invalid_document", mismatch);
  }
  return misfit(message, schema, "The message") ?? (message as M);
}

/** Throws `invalid_document` unless what was stored is as its schema says. */
export function checkStored(value: unknown, schema: Validator, subject: string): void {
  const error = misfit(value, schema, subject);
  if (error) throw error;
}

function misfit(value: unknown, schema: Validator, subject: string): TreeError | undefined {
  if (schema(value)) return undefined;
  const { instancePath: path = "", message: fault } = schema.errors?.[0] ?? {};
  const message = `${subject} is malformed: ${path || "it"} ${fault}.`;
  return new TreeError("invalid_document", message, [{ code: "schema", path, message }]);
}
