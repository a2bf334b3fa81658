import type { RawData, WebSocket } from "ws";
import type { Limits } from "./types";

const BURST_SECONDS = 5;
const PING_MILLISECONDS = 30_000;
const FRAGMENT_BYTES = 64 * 1024;
/** WebSocket's close codes. */
const GOING_AWAY = 1001;
const POLICY_VIOLATION = 1008;

/** The connection under a WebSocket. */
export interface Traffic {
  readonly bytesRead: number;
}

interface Handlers {
  /** Anything but a string is rubbish, which the hub answers. */
  readonly onMessage: (message: string) => void;
  readonly onEnd: () => void;
}

/** One socket, kept within its limits. */
export class Client {
  readonly #socket: WebSocket;
  readonly #limits: Required<Limits>;
  readonly #handlers: Handlers;
  readonly #pings: NodeJS.Timeout;
  #isOpen = true;
  readonly #traffic: Traffic;
  /** What had come from it, pongs included, at the last ping. */
  #bytesAtPing = -1;
  /** How many messages it may send now, as of when that was last worked out. */
  #allowance: number;
  #allowanceAt = performance.now();
  /** What it has sent that is not stored yet. */
  #incomingBytes = 0;
  /** What waits for a commit before it goes out. */
  #held: string[] = [];
  #heldBytes = 0;
  /** The longest message since its backlog was last empty. A large tree must get through. */
  #longest = 0;

  constructor(socket: WebSocket, traffic: Traffic, limits: Required<Limits>, handlers: Handlers) {
    this.#socket = socket;
    this.#traffic = traffic;
    this.#limits = limits;
    this.#handlers = handlers;
    this.#allowance = limits.messagesPerSecond * BURST_SECONDS;
    this.#pings = setInterval(() => this.#ping(), PING_MILLISECONDS);
    socket.on("message", (data, isBinary) => this.#receive(data, isBinary));
    // After an error, such as a message over the limit, ws closes with the code that names it.
    socket.on("error", () => this.#end()).on("close", () => this.#end());
  }

  isOpen(): boolean {
    return this.#isOpen;
  }

  /** Keeps a message for {@link release}. */
  hold(text: string): void {
    if (!this.#isOpen) return;
    const waiting = this.#socket.bufferedAmount + this.#heldBytes;
    const bytes = Buffer.byteLength(text);
    this.#longest = Math.max(waiting === 0 ? 0 : this.#longest, bytes);
    if (waiting + bytes - this.#longest > this.#limits.backlogBytes) {
      this.#refuse(
        `Over ${this.#limits.backlogBytes} bytes are waiting for this client to read them.`,
      );
      return;
    }
    this.#held.push(text);
    this.#heldBytes += bytes;
  }

  release(): void {
    for (const text of this.#takeHeld()) this.#send(text);
  }

  discard(): void {
    this.#takeHeld();
  }

  /** One of its messages has been dealt with. */
  settle(message: string): void {
    this.#incomingBytes -= message.length;
  }

  shutDown(): void {
    this.#socket.close(GOING_AWAY, "The server is shutting down.");
    this.#end();
  }

  /** A ping behind a long message would come too late over a slow line, so some go within it. */
  #send(text: string): void {
    const bytes = Buffer.from(text);
    for (let start = 0; start < bytes.length; start += FRAGMENT_BYTES) {
      const end = start + FRAGMENT_BYTES;
      if (start > 0) this.#socket.ping();
      this.#socket.send(bytes.subarray(start, end), { binary: false, fin: end >= bytes.length });
    }
  }

  #takeHeld(): string[] {
    const held = this.#held;
    this.#held = [];
    this.#heldBytes = 0;
    return held;
  }

  #receive(data: RawData, isBinary: boolean): void {
    if (!this.#isOpen) return;
    const { messagesPerSecond: rate, backlogBytes, messageBytes } = this.#limits;
    const now = performance.now();
    const earned = ((now - this.#allowanceAt) / 1000) * rate;
    this.#allowance = Math.min(this.#allowance + earned, rate * BURST_SECONDS) - 1;
    this.#allowanceAt = now;
    const message = (isBinary ? data : String(data)) as string;
    this.#incomingBytes += message.length;

    if (this.#allowance < 0) {
      this.#refuse(`This client has sent over ${rate} messages a second.`);
    } else if (this.#incomingBytes > backlogBytes + messageBytes) {
      this.#refuse(`Over ${backlogBytes} bytes from this client are waiting to be stored.`);
    } else {
      this.#handlers.onMessage(message);
    }
  }

  #ping(): void {
    const { bytesRead } = this.#traffic;
    if (bytesRead > this.#bytesAtPing) this.#socket.ping();
    else this.#socket.terminate();
    this.#bytesAtPing = bytesRead;
  }

  /** Its edits stay pending on its replica, which sends them together when it reconnects. */
  #refuse(message: string): void {
    this.#socket.send(JSON.stringify({ v: 1, type: "error", code: "limit_exceeded", message }));
    this.#socket.close(POLICY_VIOLATION, message);
    this.#end();
  }

  #end(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.discard();
    clearInterval(this.#pings);
    this.#handlers.onEnd();
  }
}
