// What a hub or replica sends and hands back, as a step expects it and as a reply has it.
import canonicalize from "canonicalize";
import type { Step } from "../cases";
import { documentOf } from "../outline";
import type { Reply } from "../protocol";
import { comparableChange, comparableMessage } from "./comparable";
import { schemaFault } from "./schema";
import { DEFAULT_LINK, type Fields, fullChange, fullMessage, mapList } from "./short-form";

export type Role = "hub" | "replica";

export function expectedOutput({ sent, refused = [], reset }: Partial<Step>): object {
  const messages = mapList(sent, (short) => ({
    link: short.link ?? DEFAULT_LINK,
    ...comparableMessage(fullMessage(short)),
  }));
  const proposals = (refused as Fields[]).map((short) => ({
    ...short,
    changes: mapList(short.changes, fullChange),
  }));
  return {
    sent: messages && byLink(messages),
    refused: inAnyOrder(proposals.map(comparableRefused)),
    reset: Array.isArray(reset) ? documentOf(reset) : reset,
  };
}

/** Every message is held to the schema, even where the step expects nothing of it. */
export function observeOutput(step: Partial<Step>, reply: Reply, role: Role): object {
  const messages = objectsOf(reply.sent).map((sent) => readSent(sent, role));
  const isShown = step.sent || messages.some((message) => "fault" in message);
  return {
    sent: isShown ? byLink(messages) : undefined,
    refused: inAnyOrder(objectsOf(reply.refused).map(comparableRefused)),
    reset: reply.reset ?? undefined,
  };
}

function readSent({ link, text }: Fields, role: Role): Fields {
  if (typeof text !== "string") return { link, fault: "A message is sent as text.", text };
  let message: Fields;
  try {
    message = JSON.parse(text);
  } catch {
    return { link, fault: "It is not JSON.", text };
  }
  const fault = schemaFault(role === "hub" ? "fromHub" : "fromReplica", message);
  return fault ? { link, fault, text } : { link, ...comparableMessage(message) };
}

function comparableRefused({ code, mayHaveLanded, changes }: Fields): Fields {
  const fault = schemaFault("changes", changes);
  if (fault) return { code, fault, changes };
  const comparable = mapList(changes, comparableChange);
  return { code, mayHaveLanded: mayHaveLanded ?? false, changes: comparable };
}

/** Whatever an adapter gave for a list of objects, as one. */
function objectsOf(list: unknown): Fields[] {
  return [list ?? []].flat().map((item) => Object(item));
}

/** Only the order within one connection counts. */
function byLink(messages: Fields[]): Fields[] {
  return sortedBy(messages, ({ link }) => String(link));
}

/** Left out if there are none, to keep reports short. */
function inAnyOrder(list: Fields[]): Fields[] | undefined {
  return list.length ? sortedBy(list, (item) => canonicalize(item) as string) : undefined;
}

function sortedBy<T>(list: T[], keyOf: (item: T) => string): T[] {
  return list.toSorted((a, b) => {
    const [first, second] = [keyOf(a), keyOf(b)];
    if (first === second) return 0;
    return first < second ? -1 : 1;
  });
}
