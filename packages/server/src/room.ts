import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { type Tree, TreeError } from "@copse/core";
import type { ConnectOptions, Link } from "@copse/sync";
import type { WebSocket } from "ws";
import { Client, type Traffic } from "./client";
import type { Database } from "./store/database";
import { TreeRows } from "./store/tables";
import { StoredHub } from "./stored-hub";
import type { Limits, TreeSettings } from "./types";

export interface RoomContext<T> {
  readonly database: Database;
  readonly limits: Required<Limits>;
  readonly idleAfter: number;
  readonly settingsFor: (name: string) => TreeSettings<T>;
  readonly onError: (error: unknown, name: string) => void;
  readonly onIdle: (name: string) => void;
}

interface Member<T> {
  readonly allow: ConnectOptions<T>["allow"];
  /** To the hub that is loaded now, once it has had a message for that. */
  link?: Link;
  /** Whether any hub has had a message from it. */
  hasSpoken?: boolean;
}

/** The application's own use of the tree. */
interface Job<T> {
  readonly run: (tree: Tree<T>) => void;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

const FIRST_RETRY_MILLISECONDS = 50;
const LAST_RETRY_MILLISECONDS = 2000;
const ROUND_CHARACTERS = 2 ** 20;
const RESYNC = JSON.stringify({ v: 1, type: "resync" });

/**
 * One tree in this process, with its clients. It works in rounds, each one transaction under the
 * tree's lock: catch up with other processes, give the hub all the messages that have gathered,
 * store its entries, commit, and only then let its messages out.
 */
export class Room<T> {
  readonly #name: string;
  readonly #context: RoomContext<T>;
  readonly #members = new Map<Client, Member<T>>();
  #stored: StoredHub<T> | undefined;
  #inbox: [Client, string][] = [];
  #jobs: Job<T>[] = [];
  #isRoundDue = false;
  #working: Promise<void> | undefined;
  #failures = 0;
  #isClosing = false;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(name: string, context: RoomContext<T>) {
    this.#name = name;
    this.#context = context;
  }

  size(): number {
    return this.#members.size;
  }

  isFailing(): boolean {
    return this.#failures > 0;
  }

  join(socket: WebSocket, traffic: Traffic, allow: Member<T>["allow"]): void {
    const client = new Client(socket, traffic, this.#context.limits, {
      onMessage: (message) => {
        if (this.#isClosing) return;
        this.#inbox.push([client, message]);
        this.#startRound();
      },
      onEnd: () => {
        this.#members.get(client)?.link?.close();
        this.#members.delete(client);
        this.#watchIdleness();
      },
    });
    this.#members.set(client, { allow });
    this.#watchIdleness();
  }

  /** Runs `run` on the latest tree, and is fulfilled once what it did is durable. */
  use(run: (tree: Tree<T>) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#jobs.push({ run, resolve, reject });
      this.#startRound();
    });
  }

  /** Another process may have written. With no client, that can wait until someone asks. */
  wake(): void {
    if (this.#stored && this.#members.size > 0 && !this.#isClosing) this.#startRound();
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    await this.#working;
    for (const client of [...this.#members.keys()]) client.shutDown();
    clearTimeout(this.#idleTimer);
  }

  #startRound(): void {
    this.#isRoundDue = true;
    clearTimeout(this.#idleTimer);
    this.#working ??= this.#work();
  }

  async #work(): Promise<void> {
    while (this.#isRoundDue) {
      // The sockets get their turn, and all that they have read joins this round.
      await setImmediate();
      this.#isRoundDue = false;
      await this.#round();
      if (this.#failures === 0) continue;
      if (this.#isClosing || this.#members.size === 0) {
        // What they sent is still pending on their replicas.
        this.#inbox = [];
        this.#isRoundDue = this.#jobs.length > 0;
      } else {
        this.#isRoundDue = true;
        const delay = FIRST_RETRY_MILLISECONDS * 2 ** (this.#failures - 1);
        await sleep(Math.min(delay, LAST_RETRY_MILLISECONDS));
      }
    }
    this.#working = undefined;
    this.#watchIdleness();
  }

  async #round(): Promise<void> {
    const jobs = this.#jobs.splice(0);
    let messages: [Client, string][] = [];
    try {
      await this.#context.database.locked(this.#name, async (query, wakeOthers) => {
        const rows = new TreeRows<T>(query, this.#name);
        const stored = await this.#latest(rows);
        // Last, so that what came while the lock was awaited is in this round too.
        messages = this.#takeMessages();
        for (const job of jobs) attempt(job, stored.tree);
        // Messages wait for a transaction's end, and their entries then go out together.
        stored.tree.transaction(() => {
          for (const [client, message] of messages) this.#linkOf(client, stored)?.receive(message);
        });
        if (await stored.store(rows)) wakeOthers();
      });
    } catch (error) {
      this.#unload();
      // The next hub knows from the rows whether they were stored after all.
      this.#inbox = [...messages, ...this.#inbox].filter(([client]) => client.isOpen());
      for (const job of jobs) job.reject(error);
      if (this.#failures++ === 0) this.#context.onError(error, this.#name);
      return;
    }
    this.#failures = 0;
    for (const [client, message] of messages) client.settle(message);
    for (const client of this.#members.keys()) client.release();
    for (const job of jobs) job.resolve();
  }

  /** As many as make a row, and a message to each client, of a moderate length. */
  #takeMessages(): [Client, string][] {
    let length = 0;
    const last = this.#inbox.findIndex(([, message]) => {
      length += message.length;
      return length >= ROUND_CHARACTERS;
    });
    this.#isRoundDue ||= last >= 0;
    return this.#inbox.splice(0, last < 0 ? Infinity : last + 1);
  }

  async #latest(rows: TreeRows<T>): Promise<StoredHub<T>> {
    if (this.#stored && (await this.#stored.catchUp(rows))) return this.#stored;
    this.#unload();
    const { settingsFor, limits, onError } = this.#context;
    const stored = await StoredHub.load(rows, {
      ...settingsFor(this.#name),
      maxBytes: limits.messageBytes,
    });
    stored.hub.onError((error) => {
      // Rubbish is its sender's business, who has been told.
      if (!(error instanceof TreeError)) onError(error, this.#name);
    });
    this.#stored = stored;
    // The new hub knows none of them. One whose hello is yet to be answered ignores this.
    for (const [client, member] of this.#members) {
      if (member.hasSpoken) client.hold(RESYNC);
    }
    return stored;
  }

  #linkOf(client: Client, { hub }: StoredHub<T>): Link | undefined {
    const member = this.#members.get(client);
    if (!member) return undefined;
    member.hasSpoken = true;
    member.link ??= hub.connect((text) => client.hold(text), { allow: member.allow });
    return member.link;
  }

  /** Forgets a hub that may be ahead of its rows, or apart from them, with all that it had to say. */
  #unload(): void {
    this.#stored?.hub.dispose();
    this.#stored = undefined;
    for (const [client, member] of this.#members) {
      member.link = undefined;
      client.discard();
    }
  }

  #watchIdleness(): void {
    clearTimeout(this.#idleTimer);
    if (this.#members.size > 0 || this.#working || this.#isClosing) return;
    this.#failures = 0;
    const { onIdle, idleAfter } = this.#context;
    this.#idleTimer = setTimeout(() => onIdle(this.#name), idleAfter).unref();
  }
}

/** A job that throws has changed nothing, and fails alone. */
function attempt<T>({ run, reject }: Job<T>, tree: Tree<T>): void {
  try {
    run(tree);
  } catch (error) {
    reject(error);
  }
}
