import type { Change, Tree } from "@copse/core";
import { diff } from "@copse/json";
import type { Frontiers, LoroDoc, LoroEventBatch, LoroTree } from "loro-crdt";
import type { Names } from "./names";
import { Pull } from "./pull";
import { push } from "./push";
import { readLoro } from "./read-loro";

let bindings = 0;

/**
 * Passes edits between a tree and a Loro tree.
 *
 * Each side's indexes only suit the other while they take turns. When edits cross, as when a
 * listener imports an update, the binding falls behind: it goes on sending the tree's edits, and
 * once the call stack has emptied, it makes the tree match all of Loro's.
 */
export class Binding<T> {
  readonly #tree: Tree<T>;
  readonly #doc: LoroDoc;
  readonly #loro: LoroTree;
  readonly #onError: (error: unknown) => void;
  #names: Names;

  /** Marks this binding's commits. */
  readonly #origin = `copse:${++bindings}`;
  /** The document's version after the last of them, until an event has caught up with it. */
  #pushed: Frontiers = [];
  /** The changes of the tree's own events, from their commit until listeners hear of them. */
  readonly #unsent = new WeakMap<object, readonly Change<T>[]>();
  /** Whether the tree's next event is the one that this binding is causing. */
  #merging = false;
  #behind = false;
  /** Whether the tree's schema refused the last merge, so that Loro's events no longer suit it. */
  #refused = false;
  readonly #stops: (() => void)[];

  constructor(
    tree: Tree<T>,
    doc: LoroDoc,
    loro: LoroTree,
    names: Names,
    onError: (error: unknown) => void,
  ) {
    this.#tree = tree;
    this.#doc = doc;
    this.#loro = loro;
    this.#names = names;
    this.#onError = onError;
    this.#stops = [
      tree.addRule(() => (isReadOnly(doc) ? READ_ONLY : undefined)),
      // Listeners may alter the changes that they get, but not an observer's.
      tree.onCommit((changes, event) => {
        if (!this.#merging) this.#unsent.set(event, changes);
        this.#merging = false;
      }),
      tree.onChange((event) => {
        const changes = this.#unsent.get(event);
        if (changes) this.#send(changes);
      }),
    ];
  }

  /**
   * Sends what Loro lacks, and only then subscribes. To work out an event for each node would
   * be most of the cost of filling a document.
   */
  start(unsent: readonly Change<T>[]): void {
    const sent = this.#send(unsent);
    const wasAnswered = this.#doc.cmpFrontiers(this.#doc.frontiers(), sent) !== 0;
    if (wasAnswered) this.#fallBehind();
    this.#pushed = [];
    this.#stops.push(this.#loro.subscribe((batch) => this.#reporting(() => this.#receive(batch))));
  }

  /** Makes the tree's changes in Loro, as one commit, and gives the version that they lead to. */
  #send(changes: readonly Change<T>[]): Frontiers {
    // Other code's edits must not go out under this binding's origin, or it would miss them.
    if (this.#doc.getPendingTxnLength()) this.#doc.commit();
    for (const change of changes) {
      try {
        push(this.#loro, this.#names, change);
      } catch {
        // It lost to an edit that crossed it, as it would have to a concurrent one.
        this.#fallBehind();
      }
    }
    const pushed = this.#doc.frontiers();
    this.#pushed = pushed;
    this.#doc.commit({ origin: this.#origin });
    return pushed;
  }

  /** Edits the tree on Loro's behalf. */
  merge(edit: () => void): void {
    try {
      this.#merging = true;
      this.#refused = false;
      this.#tree.transaction(edit, { origin: this.#doc, skipRules: true });
    } catch (error) {
      const hasCommitted = !this.#merging;
      this.#refused = !hasCommitted;
      throw error;
    } finally {
      this.#merging = false;
    }
  }

  stop(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#behind = false;
  }

  #receive({ by, origin, events, to }: LoroEventBatch): void {
    const followsPush = (this.#doc.cmpFrontiers(to, this.#pushed) ?? -1) >= 0;
    if (followsPush) this.#pushed = [];
    if (origin === this.#origin || this.#behind) return;
    const isCurrent = () => this.#doc.cmpFrontiers(this.#doc.frontiers(), to) === 0;
    if (!followsPush || !this.#tree.isSettled() || (by === "checkout" && !isCurrent())) {
      this.#fallBehind();
    } else if (by === "checkout" || this.#refused) {
      // A checkout's events pass through nodes that the version checked out can't be asked about.
      this.#catchUp();
    } else {
      const pull = new Pull(this.#tree, this.#loro, this.#names);
      this.merge(() => pull.run(events));
    }
  }

  #fallBehind(): void {
    this.#behind = true;
    Promise.resolve().then(() => {
      if (!this.#behind) return;
      this.#doc.commit();
      this.#reporting(() => this.#catchUp());
    });
  }

  #reporting(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#onError(error);
    }
  }

  #catchUp(): void {
    const { tree, names } = readLoro<T>(this.#loro);
    this.#names = names;
    this.#pushed = [];
    this.#behind = false;
    this.merge(() => this.#tree.apply(diff(this.#tree, tree)));
  }
}

export const READ_ONLY =
  "The Loro document is checked out at a past version. Call doc.checkoutToLatest() to edit.";

export function isReadOnly(doc: LoroDoc): boolean {
  return doc.isDetached() && !doc.isDetachedEditingEnabled();
}
