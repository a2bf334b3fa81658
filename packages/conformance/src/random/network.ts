import type { Saves } from "../copse-role";
import { isOffered } from "../lacks";
import type { Outline } from "../outline";
import type { Reply, Request } from "../protocol";
import type { Role } from "../sync/output";
import { type Edit, editOn, IDS, pick } from "./edits";
import { Recorder, type Script } from "./recorder";

export const REPLICAS = 3;

/** Past 100 pending changes a replica may hold entries back, and one edit makes at most one a node. */
const MAX_CHANGES = 100 - IDS.length;

/** More than it takes for a hello, its proposals and a resync or two. */
const SETTLE_ROUNDS = 6;

interface Options {
  /** Whose steps become the script: the hub's, or the first replica's. */
  readonly role: Role;
  readonly given: Outline;
  readonly limits: { readonly logLimit: number; readonly memoryLimit: number };
  readonly hasEvents: boolean;
  /** What the adapter lacks. Nobody makes such an edit. */
  readonly lacks: readonly string[];
}

/** `up` is towards the hub. */
type Way = "up" | "down";

interface Peer {
  readonly replica: Recorder;
  /** Its open connection, with the messages that are on their way. */
  wire?: { readonly link: string } & Record<Way, string[]>;
  /** Every message that it has sent or been sent, on any connection. */
  readonly past: Record<Way, string[]>;
  /** The names of its saves. */
  readonly saves: string[];
}

/** A hub and its replicas, all Copse's, on connections that break, repeat and delay. */
export class Network {
  readonly #options: Options;
  readonly #saves: Saves = new Map();
  readonly #hub: Recorder;
  readonly #peers: Peer[];
  readonly #subject: Recorder;
  readonly #hubSaves: string[] = [];
  /** The version from which a hub is bound to have its log: a restart may lose what is before. */
  #logFrom = 0;
  /** No fewer than the changes that a replica under test has made, its first nodes included. */
  #changes = IDS.length;
  #names = 0;

  constructor(options: Options) {
    this.#options = options;
    this.#hub = new Recorder(options.given, this.#saves);
    this.#peers = Array.from({ length: REPLICAS }, (_, number) => ({
      replica: new Recorder(number === 0 ? options.given.slice(0, 2) : [], this.#saves),
      past: { up: [], down: [] },
      saves: [],
    }));
    this.#subject = options.role === "hub" ? this.#hub : this.#peer(0).replica;
    this.#play(this.#hub, { op: "hub", id: this.#name("e"), ...options.limits });
    for (const { replica } of this.#peers) {
      this.#play(replica, { op: "replica", id: this.#name("r") });
    }
  }

  editHub(edit: Edit): void {
    this.#edit(this.#hub, edit);
  }

  editReplica(number: number, edit: Edit): void {
    const { replica } = this.#peer(number);
    if (replica === this.#subject && this.#changes > MAX_CHANGES) return;
    const { events = [] } = this.#edit(replica, edit);
    if (replica !== this.#subject) return;
    for (const { changes } of events as { changes: unknown[] }[]) this.#changes += changes.length;
  }

  /** A replica and the hub edit the same tree at once, and then talk. */
  race(number: number, ours: readonly Edit[], theirs: readonly Edit[]): void {
    this.settle(number);
    for (const edit of ours) this.editReplica(number, edit);
    for (const edit of theirs) this.editHub(edit);
    this.settle(number);
  }

  connect(number: number, readOnly: boolean): void {
    this.disconnect(number);
    const peer = this.#peer(number);
    const link = this.#name("link");
    peer.wire = { link, up: [], down: [] };
    this.#play(this.#hub, { op: "connect", link, ...(readOnly && { readOnly }) });
    this.#play(peer.replica, { op: "connect", link });
  }

  /** Breaks a connection, and loses what was on its way. */
  disconnect(number: number): void {
    const peer = this.#peer(number);
    const link = peer.wire?.link;
    if (!link) return;
    peer.wire = undefined;
    this.#play(this.#hub, { op: "close", link });
    this.#play(peer.replica, { op: "close", link });
  }

  /** Delivers any one message, and so delays those before it. */
  deliver(number: number, way: Way, which: number): void {
    const queue = this.#peer(number).wire?.[way];
    if (queue?.length) this.#receive(number, way, queue.splice(which % queue.length, 1)[0]);
  }

  /** Delivers, in order, all that is on its way in one direction. */
  drain(number: number, way: Way): void {
    const queue = this.#peer(number).wire?.[way] ?? [];
    for (const text of queue.splice(0)) this.#receive(number, way, text);
  }

  /** Connects if need be, and lets the two talk. */
  settle(number: number): void {
    if (!this.#peer(number).wire) this.connect(number, false);
    for (let round = 0; round < SETTLE_ROUNDS; round++) {
      this.drain(number, "up");
      this.drain(number, "down");
    }
  }

  /** Delivers a copy of a recent message, which may be from an earlier connection or run. */
  repeat(number: number, way: Way, age: number): void {
    this.#receive(number, way, pick(this.#peer(number).past[way].toReversed(), age));
  }

  rubbish(number: number, way: Way, text: string): void {
    this.#receive(number, way, text);
  }

  saveReplica(number: number): void {
    const { replica, saves } = this.#peer(number);
    saves.unshift(this.#save(replica));
  }

  /** From an earlier save. The last replica takes another's, as a second tab does. */
  restartReplica(number: number, age: number, initial: string): void {
    const peer = this.#peer(number);
    const owner = number === REPLICAS - 1 ? this.#peer(0) : peer;
    if (!owner.saves.length) owner.saves.push(this.#save(owner.replica));
    this.disconnect(number);
    const saved = pick(owner.saves, age);
    this.#play(peer.replica, { op: "replica", id: this.#name(initial), saved });
  }

  saveHub(): void {
    this.#hubSaves.unshift(this.#save(this.#hub));
  }

  /** From a save made now, or from a backup. */
  restartHub(age: number): void {
    this.saveHub();
    for (const number of this.#peers.keys()) this.disconnect(number);
    const saved = pick(this.#hubSaves, age) as string;
    this.#logFrom = JSON.parse(this.#saves.get(saved) as string).at.version;
    this.#play(this.#hub, { op: "hub", id: this.#name("e"), saved, ...this.#options.limits });
  }

  script(): Promise<Script> {
    this.#subject.addQuery("export");
    return this.#subject.script();
  }

  #edit(party: Recorder, edit: Edit): Reply {
    const request = editOn(party, edit);
    return isOffered(request, this.#options.lacks) ? this.#play(party, request) : {};
  }

  #receive(number: number, way: Way, text: string | undefined): void {
    const { replica, wire } = this.#peer(number);
    if (!wire || text === undefined) return;
    const receiver = way === "up" ? this.#hub : replica;
    this.#play(receiver, { op: "receive", link: wire.link, text: this.#withOneAnswer(text) });
  }

  /** A hello that a restarted hub may answer in either way is made to ask for the whole tree. */
  #withOneAnswer(text: string): string {
    if (!text.includes('"type":"hello"')) return text;
    const hello = JSON.parse(text);
    return hello.at?.version < this.#logFrom ? JSON.stringify({ ...hello, whole: true }) : text;
  }

  /** Makes a request of anyone, puts what they send on its way, and records the subject's part. */
  #play(party: Recorder, request: Request): Reply {
    const reply = party.ask(request);
    if (reply.error) return reply;
    const sent = (reply.sent ?? []) as { link: string; text: string }[];
    const way = party === this.#hub ? "down" : "up";
    for (const { link, text } of sent) {
      const peer = this.#peers.find(({ wire }) => wire?.link === link);
      peer?.wire?.[way].push(text);
      peer?.past[way].push(text);
    }
    if (party !== this.#subject) return reply;

    const { refused, reset, events = [] } = reply;
    const isReceive = request.op === "receive";
    party.add({
      ...request,
      sent: sent.map(({ link, text }) => ({ link, ...JSON.parse(text) })),
      ...(refused && { refused }),
      ...(reset !== undefined && { reset }),
      ...(isReceive && this.#options.hasEvents && { eventCount: events.length }),
    });
    if (isReceive || "saved" in request) party.addQuery("export");
    if (this.#options.role === "replica" && request.op !== "save") party.addQuery("status");
    return reply;
  }

  #save(party: Recorder): string {
    const name = this.#name("save");
    this.#play(party, { op: "save", name });
    return name;
  }

  #peer(number: number): Peer {
    return this.#peers[number] as Peer;
  }

  #name(initial: string): string {
    return `${initial}${++this.#names}`;
  }
}
