import { land, type Op, type Tree, TreeError } from "@copse/core";
import { isFromReplica } from "../generated/validators";
import { Connection, type Link, type Send } from "../parts/connection";
import { Signal } from "../parts/signal";
import { Turns } from "../parts/turns";
import {
  type FromReplica,
  type Hello,
  opsOf,
  type Proposal,
  type ProposalId,
  type Propose,
  type Refusal,
  recordsOf,
} from "../protocol/messages";
import { readMessage } from "../protocol/read";
import { batches, messageText, messageWithList } from "../protocol/text";
import { checkAllowed, checkSize, portableRule, tidy } from "./judge";
import type { Ledger } from "./ledger";
import { type Line, textFor } from "./log";
import { Outbox } from "./outbox";
import type { ConnectOptions, HubOptions } from "./types";

const MAX_BATCH_CHARACTERS = 16 * 2 ** 20;
/** An entry has a set's whole data, so many small edits of a node that has grown can come to gigabytes. */
const MAX_EXCESS = 4 * 2 ** 20;

/** A replica, as its connection has shown it. */
interface Peer<T> extends ConnectOptions<T> {
  readonly connection: Connection;
  /** From its last hello. */
  greeting?: { readonly session: string; readonly runs: ReadonlySet<string> };
}

/** The hub of spec/sync.md. */
export class HubMachine<T> {
  readonly errors: Signal<unknown>;
  readonly #tree: Tree<T>;
  readonly #ledger: Ledger<T>;
  readonly #maxBytes: number;
  readonly #turns: Turns;
  readonly #outbox: Outbox<T>;
  readonly #peers = new Set<Peer<T>>();
  readonly #stops: (() => void)[];
  /** Whose the next commit is, if not the application's: a proposal's, or that of stored entries. */
  #landing: ProposalId | "replay" | undefined;
  #unannounced: Line[] = [];
  #isFlushDue = false;
  /** By how many characters the entries since the last flush are longer than their messages. */
  #excess = 0;

  constructor(tree: Tree<T>, ledger: Ledger<T>, maxBytes: number, store: HubOptions<T>["store"]) {
    this.#tree = tree;
    this.#ledger = ledger;
    this.#maxBytes = maxBytes;
    this.#turns = new Turns(tree);
    this.errors = new Signal(this.#turns);
    this.#outbox = new Outbox(this.#turns, store, (error) => this.#fail(error));
    this.#stops = [
      tree.addRule(portableRule),
      tree.onCommit((changes) => {
        const author = this.#landing;
        this.#landing = undefined;
        if (author === "replay") return;
        this.#append(opsOf(changes), author);
        if (!author) this.#flushLater();
      }),
    ];
  }

  /**
   * Runs an edit that brings the tree up to entries which exist already, and announces those that
   * it returns. What listeners then do is logged as usual.
   */
  replay(edit: () => readonly Line[], origin: unknown): void {
    const run = () => {
      for (const line of edit()) this.#unannounced.push(line);
      this.#landing = "replay";
    };
    try {
      this.#tree.transaction(run, { origin, skipRules: true });
    } finally {
      this.#landing = undefined;
      this.#flushLater();
    }
  }

  connect(send: Send, options: ConnectOptions<T>): Link {
    if (this.#isStopped()) throw new TreeError("invalid_operation", "The hub has stopped.");
    const connection = new Connection(send, this.#turns, {
      onMessage: (text) => this.#receive(peer, text),
      onError: (error) => this.errors.emit(error),
      onClose: () => this.#peers.delete(peer),
    });
    const peer: Peer<T> = { ...options, connection };
    this.#peers.add(peer);
    return connection.link;
  }

  dispose(): void {
    for (const stop of this.#stops.splice(0)) stop();
    for (const { connection } of this.#peers) connection.close();
  }

  #isStopped(): boolean {
    return this.#stops.length === 0;
  }

  #receive(peer: Peer<T>, text: string): void {
    if (this.#isStopped()) return;
    const message = readMessage<FromReplica<T>>(text, isFromReplica, this.#maxBytes);
    if (message instanceof TreeError) {
      this.#reply(peer, messageText({ type: "error", ...tidy(message) }));
      this.errors.emit(message);
    } else if (message.type === "hello") {
      if (!peer.connection.isOpen()) return;
      this.#reply(peer, this.#welcome(message));
      peer.greeting = { session: message.session, runs: new Set(message.runs) };
    } else {
      this.#excess -= text.length;
      if (!this.#takeAll(peer, message)) this.#reply(peer, messageText({ type: "resync" }));
    }
    this.#flushLater();
  }

  #welcome({ session, at, runs, whole }: Hello): string {
    const { log, memory, at: head } = this.#ledger;
    const welcome = { type: "welcome", session, at: head, maxBytes: this.#maxBytes };
    const reset = at !== null && !memory.isOnHistory(at);
    const missed = at && !reset && !whole ? log.newest(head.version - at.version) : undefined;
    if (missed) {
      const own = new Set(runs);
      const texts = missed.map((line) => textFor(own, line));
      return messageWithList(welcome, "entries", texts);
    }
    const mayResend = (run: string) => !reset && memory.isSureOf(run, at?.version ?? 0);
    const reports = memory.reportOn(runs, mayResend);
    return messageText({ ...welcome, records: recordsOf(this.#tree), runs: reports, reset });
  }

  /** Says whether it got through them all. If not, only a new hello can tell what is to be sent. */
  #takeAll(peer: Peer<T>, { at, follows, proposals }: Propose<T>): boolean {
    const { memory } = this.#ledger;
    if (!peer.greeting || !memory.isOnHistory(at)) return false;
    if (follows && !memory.hasHad(follows)) return false;
    for (const proposal of proposals) {
      if (memory.hasHad(proposal)) continue;
      if (this.#excess > MAX_EXCESS) return false;
      if (this.#isStopped() || !memory.isSureOf(proposal.run, at.version)) return false;
      this.#take(peer, proposal);
    }
    return true;
  }

  #take({ allow, origin }: Peer<T>, proposal: Proposal<T>): void {
    if ("refusal" in proposal) {
      this.#append([], proposal, proposal.refusal);
      return;
    }
    const tree = this.#tree;
    const edit = () => {
      // After a rollback, whoever waited for the tree may edit it before this call returns.
      tree.whenSettled(() => {
        if (this.#landing === proposal) this.#landing = undefined;
      });
      land(tree, proposal.changes);
      checkSize(tree, this.#maxBytes);
      checkAllowed(tree, allow);
    };
    let failure: { readonly error: unknown } | undefined;
    this.#landing = proposal;
    try {
      tree.transaction(edit, { origin });
    } catch (error) {
      failure = { error };
    }
    this.#landing = undefined;
    const hasCommitted = this.#ledger.memory.hasHad(proposal);
    if (!hasCommitted) this.#append([], proposal, failure && this.#refusalFor(failure.error));
    else if (failure) this.#turns.throwLater(failure.error);
  }

  #refusalFor(error: unknown): Refusal {
    if (error instanceof TreeError) return error;
    // It is a fault in the application, whose details are not the replica's business.
    this.#turns.take(() => this.errors.emit(error));
    return { code: "rule_violation", message: "The hub failed to judge this edit." };
  }

  #append(ops: readonly Op<T>[], author?: ProposalId, refusal?: Refusal): void {
    const [entry, line] = this.#ledger.append(ops, author, refusal && tidy(refusal));
    this.#outbox.addEntry(entry);
    this.#unannounced.push(line);
    if (author) this.#excess += line.forOthers.length;
  }

  /** Queues a message, after the entries that came before it. */
  #reply({ connection }: Peer<T>, text: string): void {
    this.#announce();
    this.#outbox.addSend(() => connection.send(text));
    this.#outbox.flush();
  }

  #announce(): void {
    const lines = this.#unannounced;
    this.#unannounced = [];
    for (const batch of batches(lines, ({ forAuthor }) => forAuthor.length, MAX_BATCH_CHARACTERS)) {
      for (const { connection, greeting } of this.#peers) {
        if (!greeting) continue;
        const { session, runs } = greeting;
        this.#outbox.addSend(() => {
          const texts = batch.map((line) => textFor(runs, line));
          connection.send(messageWithList({ type: "entries", session }, "entries", texts));
        });
      }
    }
  }

  /** After the turns that are waiting, so that the entries of them all go out together. */
  #flushLater(): void {
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    this.#turns.take(() => {
      this.#isFlushDue = false;
      this.#excess = 0;
      this.#announce();
      this.#outbox.flush();
    });
  }

  /** The tree is now ahead of what is stored, so nobody may hear from this hub again. */
  #fail(error: unknown): void {
    const message = "The hub could not store an edit, and has stopped. Connect again.";
    const text = messageText({ type: "error", code: "invalid_operation", message });
    for (const { connection } of this.#peers) connection.send(text);
    this.dispose();
    if (this.errors.hasListeners()) this.errors.emit(error);
    else this.#turns.throwLater(error);
  }
}
