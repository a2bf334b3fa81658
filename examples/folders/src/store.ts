// The tree, kept in IndexedDB and in step with the server, and what the page shows about that.
import { createHistory, Tree } from "@copse/core";
import { createReplica } from "@copse/sync";
import { connectSocket, openReplica, type SaveStatus } from "@copse/sync/browser";
import { ref, shallowRef, watch } from "vue";
import { explain } from "./explain";
import type { Folder } from "./serve";

export const tree = new Tree<Folder>();

// Without IndexedDB it still syncs, but a reload would lose what is pending.
const stored = await openReplica(tree, "folders").catch(console.error);
const replica = stored ?? createReplica(tree);
replica.onError(console.error);

export const history = createHistory(tree, { track: ({ origin }) => origin !== replica });

export const saveStatus = ref<SaveStatus>(stored?.saveStatus() ?? "failed");
stored?.onSaveStatus((status) => (saveStatus.value = status));

export const status = follow(replica, replica.status);
export const pending = follow(replica, replica.pendingCount);
export const canUndo = follow(history, history.canUndo);
export const canRedo = follow(history, history.canRedo);

export const refusals = ref<string[]>([]);
replica.onRefused((refused) => refusals.value.push(explain(refused, tree)));

/** The switch is kept in the address, so each tab has its own, and a reload leaves it as it was. */
export const isOffline = ref(location.search === "?offline");
watch(
  isOffline,
  (offline, _, onCleanup) => {
    window.history.replaceState(null, "", offline ? "?offline" : location.pathname);
    if (!offline) onCleanup(connectSocket(replica, `ws://${location.host}/sync/folders`));
  },
  { immediate: true },
);

/** A ref that is read anew whenever `source` changes. */
function follow<V>(source: { onChange(listener: () => void): unknown }, read: () => V) {
  const current = shallowRef(read());
  source.onChange(() => (current.value = read()));
  return current;
}
