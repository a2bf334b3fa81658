import { TreeError } from "@copse/core";
import { logError } from "./log";
import type { Limits, ServerOptions } from "./types";

type Settled<T> = Required<Omit<ServerOptions<T>, "origins" | "limits">> &
  Pick<ServerOptions<T>, "origins"> & { readonly limits: Required<Limits> };

/** Checks the options, and fills in the defaults. */
export function settle<T>(options: ServerOptions<T>): Settled<T> {
  const { db, authorize, origins, path = "/", idleAfter = 30_000 } = options ?? {};
  need(typeof db === "string", "db: the path of a file, or a postgres:// URL");
  need(typeof authorize === "function", "authorize: a function that says who may read and write");
  const { settingsFor = () => ({}), onError = logError } = options;
  const {
    messageBytes = 16 * 2 ** 20,
    messagesPerSecond = 1000,
    backlogBytes = 16 * 2 ** 20,
  } = options.limits ?? {};
  need(typeof settingsFor === "function", "settingsFor: a function");
  need(typeof onError === "function", "onError: a function");
  need(path.startsWith("/"), 'path: one that starts with "/"');
  need(origins === undefined || Array.isArray(origins), "origins: a list");
  for (const origin of origins ?? []) {
    const isOrigin = /^[a-z][\w+.-]*:\/\/[^/]+$/.test(origin);
    need(isOrigin, `an origin: one such as https://example.com, not ${JSON.stringify(origin)}`);
  }
  need(Number.isInteger(messageBytes) && messageBytes >= 4096, "messageBytes: 4,096 or more");
  need(messagesPerSecond >= 1, "messagesPerSecond: 1 or more");
  need(backlogBytes >= 0, "backlogBytes: 0 or more");
  need(idleAfter >= 0 && idleAfter < 2 ** 31, "idleAfter: 0 or more milliseconds, under 24 days");

  const limits = { messageBytes, messagesPerSecond, backlogBytes };
  const folder = path.endsWith("/") ? path : `${path}/`;
  return { db, authorize, origins, path: folder, limits, idleAfter, settingsFor, onError };
}

function need(holds: boolean, what: string): void {
  if (!holds) throw new TreeError("invalid_argument", `Expected as ${what}.`);
}
