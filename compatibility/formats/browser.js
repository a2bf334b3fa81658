import "fake-indexeddb/auto";
import { Tree } from "@copse/core";
import { createHub } from "@copse/sync";
import { openReplica } from "@copse/sync/browser";
import { openDB } from "idb";
import { edit, meet, sampleTree } from "../sample.js";

export const file = "indexed-db.json";

/** A base, a log, and pending edits. */
export async function write() {
  const [served, tree, name] = [sampleTree(), new Tree(), crypto.randomUUID()];
  const [hub, replica] = [createHub(served), await openReplica(tree, name)];
  for (const id of ["first", "second"]) {
    served.root().createChild(id);
    meet(hub, replica);
    await replica.flush();
  }
  edit(tree);
  await replica.flush();
  replica.dispose();

  const database = await openDB(`copse:${name}`);
  const stores = {};
  for (const store of database.objectStoreNames) {
    const [keys, values] = [await database.getAllKeys(store), await database.getAll(store)];
    stores[store] = keys.map((key, at) => [key, values[at]]);
  }
  return JSON.stringify({ version: database.version, stores });
}

export async function read(bytes) {
  const { version, stores } = JSON.parse(bytes);
  const [tree, name] = [new Tree(), crypto.randomUUID()];
  const upgrade = (database) => {
    for (const [name, rows] of Object.entries(stores)) {
      const store = database.createObjectStore(name);
      for (const [key, value] of rows) store.put(value, key);
    }
  };
  (await openDB(`copse:${name}`, version, { upgrade })).close();
  const replica = await openReplica(tree, name);
  const opened = { pending: replica.pendingCount(), records: tree.records() };
  replica.dispose();
  return opened;
}
