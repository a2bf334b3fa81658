import { type ChangeEvent, Tree, TreeError } from "@copse/core";
import { stringify } from "@copse/json";
import {
  createHub,
  createReplica,
  type Hub,
  type Link,
  type Replica,
  type SavedHub,
} from "@copse/sync";
import type { Request } from "./protocol";

/** The arguments as they should be. */
export interface RoleArguments extends Request {
  id: string;
  saved?: string;
  logLimit?: number;
  memoryLimit?: number;
  maxBytes?: number;
  name: string;
  link: string;
  readOnly?: boolean;
  text: string;
}

/** The JSON text of saves, by name. */
export type Saves = Map<string, string>;

interface Output {
  sent?: unknown[];
  refused?: unknown[];
  reset?: unknown;
}

/** The part of Copse's adapter that makes its tree a hub or a replica. */
export class CopseRole {
  readonly #saves: Saves;
  readonly #links = new Map<string, Link>();
  #hub: Hub | undefined;
  #replica: Replica | undefined;
  #output: Output = {};

  readonly #answers: Record<string, (request: RoleArguments) => unknown> = {
    connect: (request) => void this.#links.set(request.link, this.#connect(request)),
    receive: ({ link, text }) => this.#link(link).receive(text),
    close: ({ link }) => this.#link(link).close(),
    save: ({ name }) => {
      const role = existing(this.#hub ?? this.#replica, "hub or replica");
      this.#saves.set(name, JSON.stringify(role.save()));
    },
    status: () => {
      const replica = existing(this.#replica, "replica");
      return { status: replica.status(), pending: replica.pendingCount() };
    },
  };

  constructor(saves: Saves) {
    this.#saves = saves;
  }

  /** Answers `hub` or `replica`, and gives its tree: `present`, or a new one for a save. */
  start(present: Tree, request: RoleArguments): Tree {
    const { op, id, logLimit, memoryLimit, maxBytes } = request;
    const saved = request.saved === undefined ? undefined : this.#save(request.saved);
    const tree = saved ? new Tree() : present;
    this.end();
    if (op === "hub") this.#hub = createHub(tree, { id, saved, logLimit, memoryLimit, maxBytes });
    else this.#replica = this.#watched(createReplica(tree, { id, saved }));
    return tree;
  }

  end(): void {
    (this.#hub ?? this.#replica)?.dispose();
    this.#hub = undefined;
    this.#replica = undefined;
    this.#links.clear();
  }

  knows(op: string): boolean {
    return Object.hasOwn(this.#answers, op);
  }

  answer(request: RoleArguments): unknown {
    return this.#answers[request.op]?.(request);
  }

  /** Whether an event has the hub or replica as its origin, which is no JSON. */
  caused({ origin }: ChangeEvent): boolean {
    return origin !== undefined && origin === (this.#hub ?? this.#replica);
  }

  /** What was sent or handed back since the last call, as fields of a reply. */
  takeOutput(): Output {
    const output = this.#output;
    this.#output = {};
    return output;
  }

  #watched(replica: Replica): Replica {
    replica.onRefused((refused) => this.#add("refused", refused));
    replica.onReset((previous) => {
      this.#output.reset = JSON.parse(stringify(previous));
    });
    return replica;
  }

  #connect({ link, readOnly }: RoleArguments): Link {
    const send = (text: string) => this.#add("sent", { link, text });
    if (this.#hub) return this.#hub.connect(send, { allow: () => !readOnly });
    return existing(this.#replica, "hub or replica").connect(send);
  }

  #add(list: "sent" | "refused", item: unknown): void {
    this.#output[list] ??= [];
    this.#output[list].push(item);
  }

  #link(name: string): Link {
    return existing(this.#links.get(name), `link ${JSON.stringify(name)}`);
  }

  /** A hub's or a replica's. Each checks that it was given its own kind. */
  #save(name: string): SavedHub {
    return JSON.parse(existing(this.#saves.get(name), `save ${JSON.stringify(name)}`));
  }
}

function existing<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new TreeError("invalid_argument", `There is no ${what}.`);
  return value;
}
