// From a step, as a case writes it, to the request that an adapter gets.
import type { Step } from "./cases";
import { documentOf, type Outline } from "./outline";
import type { Request } from "./protocol";
import { DEFAULT_LINK, type Fields, fullMessage } from "./sync/short-form";

/** Writes out each `{ "$repeat": [text, times] }` in a step. */
export function expandRepeats(step: Step): Step {
  const text = JSON.stringify(step);
  if (!text.includes('"$repeat"')) return step;
  return JSON.parse(text, (_, value) => {
    const [piece, times] = Array.isArray(value?.$repeat) ? value.$repeat : [];
    return typeof piece === "string" && typeof times === "number" ? piece.repeat(times) : value;
  });
}

export function requestOf(step: Step): Request {
  const { result, error, problem, events, eventCount, sent, refused, reset, ...written } = step;
  const { canonical, json, message, to, bytes, ...request } = written;
  const text = textOf(step);
  return {
    ...request,
    ...(["connect", "receive", "close"].includes(step.op) && { link: step.link ?? DEFAULT_LINK }),
    ...(text !== undefined && { text: typeof bytes === "number" ? padded(text, bytes) : text }),
  };
}

function textOf({ text, json, message, to }: Step): string | undefined {
  if (json !== undefined) return JSON.stringify(json);
  if (message) return JSON.stringify(fullMessage(message as Fields));
  if (to) return JSON.stringify(documentOf(to as Outline));
  return text as string | undefined;
}

function padded(text: string, bytes: number): string {
  return text + " ".repeat(Math.max(0, bytes - Buffer.byteLength(text)));
}
