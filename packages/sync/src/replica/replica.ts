import { type AnchoredChange, type Tree, TreeError } from "@copse/core";
import { DEFAULT_MAX_BYTES } from "@copse/json";
import { isFromHub } from "../generated/validators";
import { Connection, type Link, type Send } from "../parts/connection";
import { Signal } from "../parts/signal";
import { Turns } from "../parts/turns";
import type { Document, Entries, Entry, FromHub, Position, Welcome } from "../protocol/messages";
import { readMessage } from "../protocol/read";
import { messageText } from "../protocol/text";
import { Backlog } from "./backlog";
import { verdictsOfReports } from "./outcomes";
import { proposeMessages } from "./propose";
import type { Refused, ReplicaStatus } from "./types";
import { type Recorder, View } from "./view";

/** What a replica knows from one hello to the next. */
interface Session {
  readonly id: string;
  readonly connection: Connection;
  /** The hub's limit, once its welcome has come. */
  maxBytes?: number;
  /** The latest version among the entries that overtook the welcome. */
  overtakenTo: number;
  /** How many of the newest pending proposals have yet to be sent. */
  unsent: number;
}

/** The replica of spec/sync.md. */
export class ReplicaMachine<T> {
  readonly view: View<T>;
  readonly changes: Signal<void>;
  readonly refusals: Signal<Refused<T>>;
  readonly resets: Signal<Tree<T>>;
  readonly errors: Signal<unknown>;

  readonly #tree: Tree<T>;
  readonly #run: string;
  readonly #turns: Turns;
  readonly #recorder: Recorder<T> | undefined;
  readonly #backlog: Backlog<T>;
  #seq = 0;
  #hellos = 0;
  #connection: Connection | undefined;
  #session: Session | undefined;
  #isStopped = false;
  /** What the listeners to changes last heard of. */
  #told = { status: "offline" as ReplicaStatus, count: 0 };

  constructor(tree: Tree<T>, run: string, origin: unknown, recorder?: Recorder<T>) {
    const turns = new Turns(tree);
    this.#tree = tree;
    this.#run = run;
    this.#turns = turns;
    this.#recorder = recorder;
    this.changes = new Signal(turns);
    this.refusals = new Signal(turns);
    this.resets = new Signal(turns);
    this.errors = new Signal(turns);
    this.view = new View(tree, {
      origin,
      recorder,
      onEdit: (changes) => this.propose(changes),
      onRefused: (refused) => turns.take(() => this.refusals.emit(refused)),
      onListenerError: (error) => turns.take(() => turns.throwLater(error)),
    });
    this.#backlog = new Backlog(this.view);
  }

  status(): ReplicaStatus {
    if (!this.#connection?.isOpen()) return "offline";
    return this.#session?.maxBytes && this.#backlog.isEmpty() ? "in-step" : "catching-up";
  }

  /** Makes a proposal of changes that the tree has. */
  propose(changes: readonly AnchoredChange<T>[]): void {
    const proposal = { run: this.#run, seq: ++this.#seq, changes };
    this.view.add({ ...proposal, shown: changes });
    this.#recorder?.proposed(proposal, this.view.at);
    if (this.#session) this.#session.unsent++;
    this.#turns.take(() => this.#follow());
  }

  connect(send: Send): Link {
    if (this.#isStopped) throw new TreeError("invalid_operation", "The replica has stopped.");
    const connection = new Connection(send, this.#turns, {
      onMessage: (text) => this.#receive(connection, text),
      onError: (error) => this.errors.emit(error),
      onClose: () => {
        this.#drain();
        this.#follow();
      },
    });
    const previous = this.#connection;
    this.#connection = connection;
    this.#session = undefined;
    previous?.close();
    this.#turns.take(() => {
      this.#sayHello();
      this.#follow();
    });
    return connection.link;
  }

  dispose(): void {
    this.#isStopped = true;
    this.view.stop();
    this.#connection?.close();
  }

  #sayHello(whole = false): void {
    const isWhole = !this.#drain() || whole || this.view.isApproximate;
    const connection = this.#connection as Connection;
    if (!connection.isOpen()) return;
    const id = `${this.#run}.${++this.#hellos}`;
    const runs = new Set([...this.view.pending.from(0).map(({ run }) => run), this.#run]);
    const hello = { type: "hello", session: id, at: this.view.at, runs: [...runs] };
    this.#session = { id, connection, overtakenTo: 0, unsent: 0 };
    connection.send(messageText(isWhole ? { ...hello, whole: true } : hello));
  }

  #receive(connection: Connection, text: string): void {
    const session = this.#session;
    if (session?.connection !== connection || this.#isStopped) return;
    const message = readMessage<FromHub<T>>(text, isFromHub, DEFAULT_MAX_BYTES);
    const isWelcomed = session.maxBytes !== undefined;
    if (message instanceof TreeError) {
      this.errors.emit(message);
    } else if (message.type === "error") {
      this.errors.emit(new TreeError(message.code, `The hub says: ${message.message}`));
    } else if (message.type === "resync") {
      if (isWelcomed) this.#sayHello();
    } else if (message.type === "welcome") {
      if (!isWelcomed && message.session === session.id) this.#onWelcome(session, message);
    } else if (isWelcomed) {
      this.#onEntries(session, message);
    } else {
      session.overtakenTo = Math.max(session.overtakenTo, message.entries.at(-1)?.version ?? 0);
    }
    this.#follow();
  }

  #onWelcome(session: Session, welcome: Welcome<T>): void {
    if ("entries" in welcome) {
      if (!this.#replay(welcome.at, welcome.entries)) {
        this.#sayHello(true);
        return;
      }
    } else if (!this.#load(welcome.at, welcome)) {
      return;
    }
    if (session.overtakenTo > welcome.at.version) {
      this.#sayHello();
    } else {
      session.maxBytes = welcome.maxBytes;
      session.unsent = Infinity;
    }
  }

  #replay(end: Position, entries: readonly Entry<T>[]): boolean {
    const start = this.view.at;
    const last = entries.at(-1) ?? start;
    const leadsThere = last?.epoch === end.epoch && last.version === end.version;
    return this.#attempt(() => {
      if (!start || this.view.isApproximate || !leadsThere || !runsOn(start.version, entries)) {
        throw new TreeError("invalid_document", "The hub's entries do not lead to its position.");
      }
      if (entries.length > 0) this.view.takeEntries(entries);
    });
  }

  #load(at: Position, { records, runs, reset }: Document<T>): boolean {
    return this.#attempt(() => {
      const previous = reset ? this.#tree.clone() : undefined;
      this.view.takeRecords(at, records, verdictsOfReports(runs));
      this.#recorder?.replaced(reset);
      if (previous) this.resets.emit(previous);
    });
  }

  #onEntries(session: Session, message: Entries<T>): void {
    const version = this.#backlog.version();
    const entries = message.entries.filter((entry) => entry.version > version);
    if (entries.length === 0) return;
    if (message.session !== session.id || !runsOn(version, entries)) {
      this.#sayHello();
      return;
    }
    for (const entry of entries) this.#backlog.add(entry);
    if (this.#backlog.isDue() && !this.#drain()) this.#sayHello(true);
  }

  #drain(): boolean {
    return this.#isStopped || this.#attempt(() => this.#backlog.drain());
  }

  /** Says whether the tree could take what the hub sent. */
  #attempt(take: () => void): boolean {
    try {
      take();
      return true;
    } catch (error) {
      this.errors.emit(error);
      return false;
    }
  }

  /** Ends each turn: sends what is due, and tells what has changed. */
  #follow(): void {
    const session = this.#session;
    const { pending, at } = this.view;
    if (session?.maxBytes && session.unsent > 0 && session.connection.isOpen() && at) {
      const start = Math.max(pending.size() - session.unsent, 0);
      session.unsent = 0;
      const texts = proposeMessages(
        pending.from(start),
        pending.at(start - 1),
        at,
        session.maxBytes,
      );
      for (const text of texts) session.connection.send(text);
    }

    const [status, count] = [this.status(), this.view.pending.size()];
    if (status === this.#told.status && count === this.#told.count) return;
    this.#told = { status, count };
    this.changes.emit();
  }
}

/** Whether `entries` follow `version` without a gap. */
function runsOn<T>(version: number, entries: readonly Entry<T>[]): boolean {
  return entries.every((entry, at) => entry.version === version + 1 + at);
}
