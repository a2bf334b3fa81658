import { checkFunction } from "./arguments";
import type { Turns } from "./turns";

/** Hands a message to your transport. If it throws, the connection counts as broken. */
export type Send = (text: string) => void;

/** One end of a connection between a hub and a replica. */
export interface Link {
  /**
   * Takes a message from the other end. Rubbish changes nothing and goes to `onError`, so this
   * throws only what your own listeners do. Inside a transaction, the message waits for its end.
   */
  readonly receive: (text: string) => void;
  /** Ends the connection: nothing more is sent or taken. */
  readonly close: () => void;
}

interface Handlers {
  /** Each runs within a turn. */
  readonly onMessage: (text: string) => void;
  readonly onError: (error: unknown) => void;
  readonly onClose: () => void;
}

export class Connection {
  readonly link: Link;
  readonly #send: Send;
  readonly #turns: Turns;
  readonly #handlers: Handlers;
  #isOpen = true;

  constructor(send: Send, turns: Turns, handlers: Handlers) {
    checkFunction(send, "send");
    this.#send = send;
    this.#turns = turns;
    this.#handlers = handlers;
    this.link = { receive: (text) => this.#receive(text), close: () => this.close() };
  }

  isOpen(): boolean {
    return this.#isOpen;
  }

  /** Call it within a turn. */
  send(text: string): void {
    try {
      if (this.#isOpen) this.#send(text);
    } catch (error) {
      this.close();
      this.#handlers.onError(error);
    }
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#turns.take(this.#handlers.onClose);
  }

  #receive(text: string): void {
    // What came before the connection was closed counts, even if its turn comes after.
    if (this.#isOpen) this.#turns.take(() => this.#handlers.onMessage(text));
  }
}
