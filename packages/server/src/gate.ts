// Who gets a WebSocket, and to which tree.
import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import type { ConnectOptions } from "@copse/sync";
import type { Access } from "./types";

export const NAME_RULE =
  "A tree's name must be 1 to 200 characters, with no NUL or lone surrogate.";

/** PostgreSQL's text can't hold those. */
export function isName(name: unknown): name is string {
  return typeof name === "string" && /^[^\0\p{Cs}]{1,200}$/u.test(name);
}

/** The name in the rest of a path, if it is one. */
export function nameIn(encoded: string): string | undefined {
  try {
    const name = decodeURIComponent(encoded);
    return isName(name) ? name : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Any page may open a WebSocket to any server, with the user's cookies. Its browser says whose page
 * it is. Other programs say nothing, and have no such cookies.
 */
export function isOriginAllowed(
  { headers }: IncomingMessage,
  origins?: readonly string[],
): boolean {
  const { origin, host } = headers;
  if (origin === undefined) return true;
  if (origins) return origins.includes(origin);
  return URL.canParse(origin) && new URL(origin).host === host;
}

/** What a hub is to allow a connection, or nothing if there is to be none. */
export function rightsOf<T>(access: Access<T>): ConnectOptions<T> | undefined {
  if (access === "write") return {};
  if (access === "read") return { allow: () => "You may read this tree, but not edit it." };
  return typeof access === "function" ? { allow: access } : undefined;
}

export function turnAway(socket: Duplex, status: number, reason: string): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "Connection: close",
    "Content-Type: text/plain; charset=utf-8",
    `Content-Length: ${Buffer.byteLength(reason)}`,
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${reason}`, () => socket.destroy());
}
