// From a step, as a case writes it, to the request that an adapter gets.
import type { Step } from "./cases";
import { documentOf, type Outline } from "./outline";
import type { Request } from "./protocol";
import { DEFAULT_LINK, type Fields, fullMessage } from "./sync/short-form";

export function requestOf(step: Step): Request {
  const { result, error, problem, problems, or, events, eventCount, ...unjudged } = step;
  const { sent, refused, reset, canonical, maxOps, ...written } = unjudged;
  const { json, message, to, bytes, ...request } = written;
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
