import { LACKABLE } from "./lacks";

/** A part of the spec that an implementation may lack. */
export type Capability = "events" | "patches" | "digests" | "diffs" | "hub" | "replica";

/** One request to an adapter: `op` and its arguments, as `spec/adapter.md` lists them. */
export interface Request {
  /** What to do. */
  readonly op: string;
  readonly [argument: string]: unknown;
}

/** An adapter's answer to one request. */
export interface Reply {
  /** On success, the result, if the request has one. */
  readonly result?: unknown;
  /** On failure, the error code. */
  readonly error?: string;
  /** With an error, its message. */
  readonly message?: string;
  /** With an error, the codes of its problems. */
  readonly problems?: readonly string[];
  /** What a subscriber heard during the request. */
  readonly events?: readonly unknown[];
  /** The messages that a hub or replica sent during the request, each as `{ link, text }`. */
  readonly sent?: readonly unknown[];
  /** The proposals that a replica handed back, each as `{ code, changes, mayHaveLanded }`. */
  readonly refused?: readonly unknown[];
  /** If a replica was reset, the document of the tree that it handed back. */
  readonly reset?: unknown;
}

/** An implementation under test. If it throws, the case fails with that error's message. */
export type Adapter = (request: Request) => Reply | Promise<Reply>;

/** What an adapter says of itself. */
export interface Greeting {
  readonly name: string;
  readonly capabilities: readonly string[];
  /** The requests and options that it doesn't have. */
  readonly lacks: readonly string[];
}

export const PROTOCOL = 1;
export const SPEC_VERSION = "1.1";

/** Sends a request. It and its reply go through JSON, so an in-process adapter is held to that too. */
export async function ask(adapter: Adapter, request: Request): Promise<Reply> {
  const text = JSON.stringify(await adapter(JSON.parse(JSON.stringify(request))));
  if (!text?.startsWith("{")) throw new Error(`The reply must be a JSON object, but was ${text}.`);
  return JSON.parse(text);
}

export async function greet(adapter: Adapter): Promise<Greeting> {
  const reply = await ask(adapter, { op: "hello" });
  const hello = (reply.result ?? {}) as Record<string, unknown>;
  const { protocol, name, capabilities = [] } = hello;
  if (protocol !== PROTOCOL || !Array.isArray(capabilities)) {
    throw new Error(
      `The reply to hello must be {"result":{"protocol":${PROTOCOL},"name":…,"capabilities":[…]}}, ` +
        `but was ${JSON.stringify(reply)}.`,
    );
  }
  return { name: typeof name === "string" ? name : "unnamed", capabilities, lacks: lacksOf(hello) };
}

function lacksOf({ lacks }: Record<string, unknown>): string[] {
  const names = [lacks ?? []].flat();
  const wrong = names.filter((name) => !LACKABLE.includes(name as string));
  if (!wrong.length) return names as string[];
  throw new Error(
    `The reply to hello has ${JSON.stringify(wrong)} in "lacks", which can only hold: ${LACKABLE.join(", ")}.`,
  );
}
