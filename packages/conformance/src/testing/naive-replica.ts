// The replica of spec/sync.md, a rule at a time. It builds its tree afresh after each message.
import { readMessage } from "./naive-hub";
import { treeOf } from "./naive-landing";

const unknown = { code: "conflict", mayHaveLanded: true };

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Its `host` has the tree, the rules of landing and the way out for messages. */
export const replica = {
  start({ id }, state) {
    Object.assign(this, { id, seq: 0, hellos: 0, phase: "offline" });
    this.state = state ?? { at: null, confirmed: [], pending: [] };
    const tree = this.host.tree();
    if (state || tree.size() === 1) return;
    const creates = tree.records().map((record) => ({ op: "create", ...record }));
    this.edited(treeOf([]), creates);
  },

  status() {
    return { status: this.phase, pending: this.state.pending.length };
  },

  connect({ link }) {
    this.link = link;
    this.sayHello();
  },

  close() {
    this.phase = "offline";
  },

  sayHello(whole = false) {
    Object.assign(this, { phase: "catching-up", session: `${this.id}.${++this.hellos}`, heard: 0 });
    const { at } = this.state;
    this.host.send(this.link, {
      type: "hello",
      session: this.session,
      at,
      runs: this.runs(),
      whole,
    });
  },

  runs() {
    return [...new Set([...this.state.pending.map(({ run }) => run), this.id])];
  },

  edited(before, made) {
    const changes = this.host.landing.anchor(before, made);
    const count = this.state.pending.push({ run: this.id, seq: ++this.seq, changes });
    if (this.phase === "in-step") this.sendFrom(count - 1);
  },

  sendFrom(start) {
    const { at, pending } = this.state;
    const fits = (proposals) => Buffer.byteLength(JSON.stringify(proposals)) < this.maxBytes - 900;
    const refusal = { code: "limit_exceeded", message: "No." };
    const rest = pending
      .slice(start)
      .map(({ changes, ...id }) => (fits([{ changes }]) ? { ...id, changes } : { ...id, refusal }));
    while (rest.length) {
      const { run, seq } = pending.at(-rest.length - 1) ?? {};
      const proposals = [rest.shift()];
      while (rest.length && fits([...proposals, rest[0]])) proposals.push(rest.shift());
      const follows = run ? { run, seq } : null;
      this.host.send(this.link, { type: "propose", at, follows, proposals });
    }
  },

  receive({ text }) {
    const message = readMessage("fromHub", text);
    if (!message || message.type === "error") return;
    this[message.type](message);
    this.host.show(this.view());
  },

  view() {
    let tree = treeOf(this.state.confirmed);
    for (const { changes } of this.state.pending) {
      tree = attempt(() => this.host.landing.land(tree, changes).tree) ?? tree;
    }
    return tree;
  },

  resync() {
    if (this.phase === "in-step") this.sayHello();
  },

  entries({ session, entries }) {
    if (this.phase !== "in-step") {
      this.heard = Math.max(this.heard, ...entries.map(({ version }) => version));
      return;
    }
    const rest = entries.filter(({ version }) => version > this.state.at.version);
    if (!rest.length) return;
    if (session !== this.session || !this.runsOn(rest)) this.sayHello();
    else if (!this.take(rest)) this.sayHello(true);
  },

  runsOn(entries) {
    return entries.every(({ version }, at) => version === this.state.at.version + 1 + at);
  },

  isAwaited({ session }) {
    return this.phase === "catching-up" && session === this.session;
  },

  welcome(welcome) {
    if (!this.isAwaited(welcome)) return;
    if (welcome.entries && !this.takeReplay(welcome)) return this.sayHello(true);
    if (!welcome.entries && !this.takeRecords(welcome)) return;
    if (this.heard > welcome.at.version) return this.sayHello();
    Object.assign(this, { phase: "in-step", maxBytes: welcome.maxBytes });
    this.sendFrom(0);
  },

  takeReplay({ entries, at }) {
    if (!this.state.at || !this.runsOn(entries)) return false;
    const { epoch, version } = entries.at(-1) ?? this.state.at;
    return epoch === at.epoch && version === at.version && this.take(entries);
  },

  take(entries) {
    const tree = treeOf(this.state.confirmed);
    const ops = entries.flatMap((entry) => entry.ops);
    const plain = ops.map(({ op, id, parent, index, data, strategy }) => ({
      op,
      id,
      parent,
      index,
      data,
      strategy,
    }));
    if (!attempt(() => tree.apply(plain) ?? true)) return false;
    this.state.confirmed = tree.records();
    for (const { epoch, version, run, seq, refusal } of entries) {
      this.state.at = { epoch, version };
      for (const proposal of this.state.pending.filter((each) => each.run === run)) {
        if (proposal.seq <= seq) this.end(proposal, proposal.seq < seq ? unknown : refusal);
      }
    }
    return true;
  },

  takeRecords({ at, records, runs, reset }) {
    const tree = attempt(() => treeOf(records));
    if (!tree) return false;
    if (reset) this.host.reset();
    Object.assign(this.state, { at, confirmed: tree.records() });
    for (const proposal of this.state.pending) {
      this.settle(
        proposal,
        runs.find(({ run }) => run === proposal.run),
      );
    }
    return true;
  },

  settle(proposal, report) {
    const { seq } = proposal;
    if (!report || seq < report.first) this.end(proposal, unknown);
    else if (seq <= report.last)
      this.end(
        proposal,
        report.refusals.find((each) => each.seq === seq),
      );
    else if (!report.resend) this.end(proposal, unknown);
  },

  end(proposal, refusal) {
    this.state.pending = this.state.pending.filter((each) => each !== proposal);
    if (refusal) this.host.refuse({ ...refusal, changes: proposal.changes });
  },
};
