import type { Turns } from "../parts/turns";
import type { Entry } from "../protocol/messages";
import type { HubOptions } from "./types";

/** Holds each message back until the entries that came before it are stored. */
export class Outbox<T> {
  readonly #turns: Turns;
  readonly #store: HubOptions<T>["store"];
  readonly #onFailure: (error: unknown) => void;
  #entries: Entry<T>[] = [];
  #sends: (() => void)[] = [];
  /** It stays so after a failure, so that nothing more goes out. */
  #isStoring = false;

  constructor(turns: Turns, store: HubOptions<T>["store"], onFailure: (error: unknown) => void) {
    this.#turns = turns;
    this.#store = store;
    this.#onFailure = onFailure;
  }

  addEntry(entry: Entry<T>): void {
    if (this.#store) this.#entries.push(entry);
  }

  addSend(send: () => void): void {
    this.#sends.push(send);
  }

  /** Stores what has gathered, and then sends it. Call it within a turn. */
  flush(): void {
    if (this.#isStoring) return;
    const [entries, sends] = [this.#entries, this.#sends];
    this.#entries = [];
    this.#sends = [];
    const release = () => {
      this.#isStoring = false;
      for (const send of sends) send();
      if (this.#entries.length + this.#sends.length > 0) this.flush();
    };

    this.#isStoring = true;
    let result: unknown;
    try {
      if (entries.length > 0) result = this.#store?.(entries);
    } catch (error) {
      this.#onFailure(error);
      return;
    }
    if (isPromise(result)) {
      result.then(
        () => this.#turns.take(release),
        (error) => this.#turns.take(() => this.#onFailure(error)),
      );
    } else {
      release();
    }
  }
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}
