// The one set of tests that every store must pass.

import { expect, test } from "vitest";
import { code } from "../../../../testing/observe";
import { createSyncServer } from "../index";
import { launch, serve, until, user } from "./harness";
import { writers } from "./writers";

const documentOf = (...ids) =>
  JSON.stringify(
    Object.fromEntries(ids.map((id, index) => [id, { id, parent: null, data: null, index }])),
  );

/** `create` gives a new database as `{ db, sql, failWrites, mendWrites }`. */
export function testStore(create) {
  test("edits reach other clients, and outlive a restart with no reset", async () => {
    const { db } = await create();
    const first = await serve({ db });
    const [one, two, other] = ["a", "a", "b"].map((name) => user(`${first.url}/${name}`));
    one.tree.root().createChild("x", { data: "\0é🌳" });
    await until(() => two.tree.hasNode("x"));
    await other.settled();
    await first.close();
    two.tree.node("x").createChild("offline");
    other.tree.root().createChild("alone");

    const { url, errors } = await serve({ db }, first.port);
    await Promise.all([two.settled(), other.settled()]);
    const late = user(`${url}/a`);
    await late.settled();
    expect([late.ids(), late.tree.node("x").getData(), other.ids()]).toEqual([
      ["x", "offline"],
      "\0é🌳",
      ["alone"],
    ]);
    expect([one.resets, two.resets, other.resets, errors].flat()).toEqual([]);
  });

  test("a name stays text", async () => {
    const { url, sync } = await serve(await create());
    for (const name of ["'; DROP TABLE copse_log; --", "a/b?c $1 %", "🌳\n\\"]) {
      const { tree, settled } = user(`${url}/${encodeURIComponent(name)}`);
      tree.root().createChild(name);
      await settled();
      expect(await sync.exportDocument(name)).toBe(documentOf(name));
    }
  });

  test("while writes fail nobody hears of an edit, which then lands on the same socket", async () => {
    const store = await create();
    const { url, sync, http, errors } = await serve(store);
    const [one, two] = [user(`${url}/t`), user(`${url}/t`)];
    await Promise.all([one.settled(), two.settled()]);
    let reconnections = 0;
    http.on("connection", () => reconnections++);
    await store.failWrites();
    one.tree.root().createChild("x").setData(1);
    await until(() => errors.length);
    expect([one.replica.pendingCount(), two.ids(), await sync.isHealthy()]).toEqual([2, [], false]);

    await store.mendWrites();
    await one.settled();
    await until(() => two.tree.getNode("x")?.getData() === 1);
    expect([one.refused, reconnections, await sync.isHealthy()]).toEqual([[], 0, true]);
  });

  test("snapshots bound the log, and a refusal whose answer was lost outlives them", {
    tags: "slow",
  }, async () => {
    const store = await create();
    const rules = [(changes) => (changes[0].id === "banned" ? "Banned." : undefined)];
    const options = { ...store, settingsFor: () => ({ rules }) };
    const first = await serve(options);
    const [author, busy] = [user(`${first.url}/t`), user(`${first.url}/t`)];
    await author.settled();
    author.tree.root().createChild("banned");
    const saved = author.replica.save();
    await author.settled();
    const node = busy.tree.root().createChild("n");
    for (let edit = 0; edit < 6000; edit++) {
      node.setData(`${edit}`.padEnd(200));
      if (edit % 100 === 99) await busy.settled();
    }
    await first.close();
    const [{ length }] = await store.sql("SELECT sum(length(json)) AS length FROM copse_log");
    expect(Number(length)).toBeLessThan((6000 * 300) / 2);

    const { url } = await serve(options);
    const again = user(`${url}/t`, { saved });
    await again.settled();
    expect([again.tree.records(), again.refused]).toEqual([
      busy.tree.records(),
      [code("rule_violation")],
    ]);
  });

  test("an idle tree leaves memory, and comes back", async () => {
    const { url, sync } = await serve({ ...(await create()), idleAfter: 0 });
    const first = user(`${url}/t`);
    first.tree.root().createChild("x");
    await first.settled();
    expect(sync.counts()).toEqual({ trees: 1, connections: 1 });
    first.disconnect();
    await until(() => sync.counts().trees === 0);
    expect(await sync.exportDocument("t")).toBe(documentOf("x"));
  });

  test("an import by another process reaches clients, and overwrites only if asked", async () => {
    const store = await create();
    const [{ url }, { sync }] = [await serve(store), await serve(store)];
    await expect(sync.exportDocument("t")).rejects.toEqual(code("not_found"));
    await sync.importDocument("t", documentOf("a"));
    const reader = user(`${url}/t`);
    await reader.settled();
    await expect(sync.importDocument("t", documentOf("b"))).rejects.toEqual(code("conflict"));
    await expect(sync.importDocument("t", "[]", { replace: true })).rejects.toEqual(
      code("invalid_document"),
    );
    expect(reader.ids()).toEqual(["a"]);
    await sync.importDocument("t", documentOf("b", "a"), { replace: true });
    await until(() => reader.tree.hasNode("b"));
    expect([reader.ids(), reader.resets]).toEqual([["b", "a"], []]);
  });

  test("a running server finds out that its rows were restored from a backup", async () => {
    const store = await create();
    const { url } = await serve(store);
    const one = user(`${url}/t`);
    for (const id of ["kept", "lost"]) {
      one.tree.root().createChild(id);
      await one.settled();
    }
    await store.sql("DELETE FROM copse_log WHERE version = 2");
    const late = user(`${url}/t`);
    late.tree.root().createChild("new");
    await until(() => one.tree.hasNode("new"));
    expect([one.ids().sort(), one.resets.map((tree) => tree.hasNode("lost"))]).toEqual([
      ["kept", "new"],
      [true],
    ]);
  });

  test("tables of another version are refused", async () => {
    const store = await create();
    await (await serve(store)).close();
    await store.sql("UPDATE copse_format SET version = 2");
    await expect(createSyncServer({ ...store, authorize: () => false })).rejects.toThrow(
      "version 2",
    );
  });

  test("servers that are killed while clients write lose and repeat nothing", {
    tags: "slow",
  }, async () => {
    const { db } = await create();
    const servers = await Promise.all([launch(db), launch(db)]);
    const crowd = writers([0, 0, 1, 1].map((at) => `${servers[at].url}/t`));
    for (const at of [0, 1, 0, 1]) {
      await crowd.progress();
      await servers[at].kill();
      servers[at] = await launch(db, servers[at].port);
    }
    await crowd.progress();
    await crowd.finish();
  });
}
