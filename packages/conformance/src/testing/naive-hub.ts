// The hub of spec/sync.md, a rule at a time. Unlike Copse's, it keeps its log through a restart.
import { schemaFault } from "../sync/schema";

export function readMessage(direction, text) {
  try {
    const message = JSON.parse(text);
    return schemaFault(direction, message) ? undefined : message;
  } catch {
    return undefined;
  }
}

/** Its `host` has the tree, the rules of landing and the way out for messages. */
export const hub = {
  start({ id, logLimit = 1e4, memoryLimit = 1e4, maxBytes = 2 ** 26 }, state) {
    Object.assign(this, { id, logLimit, memoryLimit, maxBytes, links: new Map() });
    const at = { epoch: id, version: 0 };
    this.state = state ?? { at, epochs: [at], log: [], runs: [], refusals: [], forgotten: null };
  },

  connect({ link, readOnly }) {
    this.links.set(link, { readOnly });
  },

  close({ link }) {
    this.links.delete(link);
  },

  edited(_, changes) {
    const ops = changes.map(({ op, id, parent, index, data }) =>
      op === "delete" ? { op, id, strategy: "cascade" } : { op, id, parent, index, data },
    );
    this.broadcast([this.append({ ops })]);
  },

  receive({ link, text }) {
    const complain = (code) => this.host.send(link, { type: "error", code, message: "No." });
    if (this.lengthOf(text) > this.maxBytes) return complain("limit_exceeded");
    const message = readMessage("fromReplica", text);
    if (!message) return complain("invalid_document");
    return this[message.type](link, message);
  },

  lengthOf: (text) => Buffer.byteLength(text),

  hello(link, hello) {
    this.links.get(link).hello = hello;
    const { at, log } = this.state;
    const welcome = { type: "welcome", session: hello.session, at, maxBytes: this.maxBytes };
    const isKnown = hello.at !== null && this.isOnHistory(hello.at);
    if (isKnown && !hello.whole && at.version - hello.at.version <= log.length) {
      const entries = log.filter(({ version }) => version > hello.at.version);
      return this.host.send(link, { ...welcome, entries: this.shownTo(hello, entries) });
    }
    const reset = hello.at !== null && !isKnown;
    const runs = hello.runs.map((run) => ({
      ...this.report(run),
      resend: !reset && this.isSure(run, hello.at?.version ?? 0),
    }));
    return this.host.send(link, { ...welcome, records: this.host.tree().records(), runs, reset });
  },

  report(run) {
    const { first, last } = this.remembered(run) ?? { first: 1, last: 0 };
    const refusals = this.state.refusals.filter(
      (each) => each.run === run && each.seq >= first && each.seq <= last,
    );
    return { run, first, last, refusals };
  },

  propose(link, { at, follows, proposals }) {
    const connection = this.links.get(link);
    let isSound = connection.hello && this.isOnHistory(at) && (!follows || this.hasHad(follows));
    const entries = [];
    for (const proposal of proposals) {
      if (!isSound || this.isRepeat(proposal)) continue;
      isSound = this.isSure(proposal.run, at.version);
      const { run, seq } = proposal;
      if (isSound) entries.push(this.append({ run, seq, ...this.judge(proposal, connection) }));
    }
    if (entries.length) this.broadcast(entries);
    if (!isSound) this.host.send(link, { type: "resync" });
  },

  judge({ changes, refusal }, { readOnly }) {
    if (refusal) return { ops: [], refusal };
    const refused = (code) => ({ ops: [], refusal: { code, message: "No." } });
    try {
      const { ops } = this.host.landing.land(this.host.tree(), changes);
      if (readOnly && ops.length) return refused("rule_violation");
      this.host.apply(ops);
      return { ops };
    } catch (error) {
      return refused(error.code);
    }
  },

  append(fields) {
    const { state } = this;
    state.at = { epoch: this.id, version: state.at.version + 1 };
    const entry = { ...state.at, ...fields };
    state.log = [...state.log, entry].slice(Math.max(0, state.log.length + 1 - this.logLimit));
    const earlier = state.epochs.filter(({ epoch }) => epoch !== this.id);
    state.epochs = [...earlier, state.at].slice(-this.memoryLimit);
    if (entry.run) this.rememberRun(entry);
    if (entry.refusal) this.rememberRefusal(entry);
    return entry;
  },

  rememberRun({ run, seq, version }) {
    const { state } = this;
    const known = this.remembered(run);
    const first = known?.last === seq - 1 ? known.first : seq;
    state.runs = [
      ...state.runs.filter((each) => each !== known),
      { run, first, last: seq, version },
    ];
    if (state.runs.length <= this.memoryLimit) return;
    const idle = state.runs.shift();
    const greatest = [idle.run, state.forgotten?.greatest ?? ""].sort()[1];
    state.forgotten = { horizon: idle.version, greatest };
  },

  rememberRefusal({ run, seq, refusal }) {
    if (this.state.refusals.push({ run, seq, ...refusal }) <= this.memoryLimit) return;
    const oldest = this.state.refusals.shift();
    const known = this.remembered(oldest.run);
    if (known) known.first = Math.max(known.first, oldest.seq + 1);
  },

  broadcast(entries) {
    for (const [link, { hello }] of [...this.links].reverse()) {
      if (!hello) continue;
      const { session } = hello;
      this.host.send(link, { type: "entries", session, entries: this.shownTo(hello, entries) });
    }
  },

  shownTo: ({ runs }, entries) =>
    entries.map(({ run, seq, refusal, ...open }) =>
      runs.includes(run) ? { run, seq, refusal, ...open } : open,
    ),

  remembered(run) {
    return this.state.runs.find((each) => each.run === run);
  },

  hasHad({ run, seq }) {
    return seq <= (this.remembered(run)?.last ?? 0);
  },

  isRepeat(proposal) {
    return this.hasHad(proposal);
  },

  isOnHistory({ epoch, version }) {
    return this.state.epochs.some((each) => each.epoch === epoch && version <= each.version);
  },

  isSure(run, version) {
    const { forgotten } = this.state;
    if (!forgotten || this.remembered(run)) return true;
    return version >= forgotten.horizon || run > forgotten.greatest;
  },
};
