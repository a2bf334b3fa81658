// The tree and the edits that every format stores, with what tends to break on the way.
import { Tree } from "@copse/core";

export const sampleTree = () =>
  Tree.from([
    {
      id: "inbox",
      parent: null,
      data: { name: "Inbox", tags: ["a", "b"], meta: { z: 1, a: null } },
    },
    { id: "call", parent: "inbox", data: { name: 'Say "hi"\\\r\n\t\0\u2028', done: false } },
    { id: "10", parent: "inbox", data: [0.1, 1e21, 5e-324, -9007199254740991] },
    { id: "9", parent: "10", data: "🌳 é e\u0301" },
    { id: "", parent: null, data: JSON.parse('{"__proto__":{"a.b":1},"":true}') },
    { id: "__proto__", parent: "", data: 0 },
    { id: "old", parent: null },
    { id: "older", parent: "old", data: {} },
  ]);

/** Makes every kind of change, as five events. */
export function edit(tree) {
  tree.node("inbox").createChild("new 🌳", { index: 1, data: { name: "New" } });
  tree.node("call").updateData((data) => ({ ...data, done: true }));
  tree.node("__proto__").moveBefore("call");
  tree.node("10").delete("reattach", { inPlace: true });
  tree.node("old").delete("cascade");
}

/** A link between a hub and a replica that has delivered all there is, and what it carried. */
export function meet(hub, replica) {
  const [toHub, toReplica] = [[], []];
  const replicaEnd = replica.connect((text) => toHub.push(text));
  const hubEnd = hub.connect((text) => {
    toReplica.push(text);
    replicaEnd.receive(text);
  });
  for (const text of toHub) hubEnd.receive(text);
  for (const end of [replicaEnd, hubEnd]) end.close();
  return { toHub, toReplica };
}
