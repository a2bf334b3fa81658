// Two to four siblings, mostly moves and one sync: here nearly every edit collides with another.
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pair, reopened, sync } from "./testing/peers";

const edit = fc.record({
  kind: fc.constantFrom("move", "move", "move", "move", "nest", "create", "delete", "set"),
  node: fc.nat(11),
  index: fc.nat(4),
});
const edits = fc.array(edit, { minLength: 1, maxLength: 4 });

function perform({ tree, doc }, { kind, node: pick, index }, at) {
  const nodes = tree.root().descendants();
  const [node, other] = [pick, index].map((n) => nodes[n % nodes.length]);
  if (kind === "create" || !node) tree.root().createChild(`${doc.peerIdStr}.${at}`, index);
  else if (kind === "delete") node.delete("cascade");
  else if (kind === "set") node.updateData((data) => ({ ...data, [index % 2]: pick }));
  else node.moveTo(kind === "nest" && !node.contains(other) ? other : null, index);
}

test("after a crowded merge, each tree is what a fresh reading of its document gives", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("a b", "a b c", "a b c d"),
      edits,
      edits,
      async (start, ...work) => {
        const peers = pair(start);
        for (const [who, own] of work.entries()) {
          for (const [at, each] of own.entries()) perform(peers[who], each, at);
        }
        sync(...peers);
        for (const each of peers) expect(each.tree.records()).toEqual(reopened(each).records());
        expect(peers[0].tree.records()).toEqual(peers[1].tree.records());
        for (const { unbind } of peers) unbind();
        // Loro frees its memory only between tasks.
        await setImmediate();
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 1000), unbiased: true },
  );
}, 0);
