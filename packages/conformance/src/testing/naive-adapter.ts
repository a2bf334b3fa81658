import { parse } from "@copse/json";
import { createAdapter } from "../copse-adapter";
import { isSame } from "../first-difference";
import { hub } from "./naive-hub";
import { landing, treeOf } from "./naive-landing";
import { replica } from "./naive-replica";

const differ = {
  /** The worst that the spec allows: it deletes everything, and builds the other tree. */
  diff(from, to) {
    if (this.isSame(from.records(), to.records())) return [];
    const tops = from.records().filter(({ parent }) => parent === null);
    return [
      ...tops.map(({ id }) => ({ op: "delete", id, strategy: "cascade" })),
      ...to.records().map((record) => ({ op: "create", ...record })),
    ];
  },
  isSame,
};

export const NAIVE = { differ, landing, hub, replica };

/**
 * A second implementation of diffs and sync, from the spec, on Copse's plain tree. It takes the
 * liberties that the spec allows. `faults` replaces methods of the parts in `NAIVE`.
 */
export function naiveAdapter(faults = {}) {
  const part = (name) => ({ ...NAIVE[name], ...faults[name] });
  const plain = createAdapter();
  const saves = new Map();
  let role;
  let output;

  const document = () => plain({ op: "export" }).result;
  const host = {
    landing: part("landing"),
    tree: () => parse(JSON.stringify(document())),
    apply: (ops) => output.events.push(...plain({ op: "apply", ops }).events),
    show: (tree) => host.apply(differ.diff(host.tree(), tree)),
    send: (link, message) =>
      output.sent.push({ link, text: JSON.stringify({ ...message, v: 1, naive: true }) }),
    refuse: (refused) => output.refused.unshift(refused),
    reset: () => Object.assign(output, { reset: document() }),
  };

  const start = (request) => {
    const saved = saves.get(request.saved);
    const { records, state } = saved ? JSON.parse(saved) : {};
    if (saved) host.show(treeOf(records));
    output.events = [];
    role = { ...part(request.op), host };
    role.start(request, state);
  };
  const answers = {
    diff: ({ text }) => part("differ").diff(host.tree(), parse(text)),
    hub: start,
    replica: start,
    save: ({ name }) =>
      void saves.set(name, JSON.stringify({ records: host.tree().records(), state: role.state })),
    connect: (request) => void role.connect(request),
    receive: (request) => void role.receive(request),
    close: (request) => void role.close(request),
    status: () => role.status(),
  };

  return (request) => {
    output = { events: [], sent: [], refused: [] };
    if (request.op in answers) return { result: answers[request.op](request) ?? null, ...output };
    if (request.op === "new") role = undefined;
    const before = role && host.tree();
    const reply = plain(request);
    for (const { changes } of reply.events ?? []) role?.edited(before, changes);
    return { ...output, ...reply };
  };
}
