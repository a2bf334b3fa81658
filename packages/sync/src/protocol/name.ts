import { TreeError } from "@copse/core";
import { isName } from "../generated/validators";

/** The ID of a run or an epoch: the one given, or else the time and 96 random bits. */
export function nameOr(given: string | undefined): string {
  if (given === undefined) {
    const bytes = crypto.getRandomValues(new Uint8Array(12));
    const random = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    return Date.now().toString(36).padStart(9, "0") + random;
  }
  if (isName(given)) return given;
  throw new TreeError("invalid_argument", "An id must be 1 to 64 letters, digits, _ or -.");
}
