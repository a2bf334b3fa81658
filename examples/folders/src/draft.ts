// The name that is being typed. It lives outside the tree and its rows, so no one's edit can take it.
import { ref } from "vue";
import { tree } from "./store";

interface Draft {
  readonly action: "add" | "rename";
  /** The folder to add to, or to rename. `null` is the top level. */
  readonly id: string | null;
  readonly original: string;
  name: string;
}

export const draft = ref<Draft>();

export function startDraft(action: Draft["action"], id: string | null, name = ""): void {
  saveDraft();
  draft.value = { action, id, original: name, name };
}

/** If its folder has been deleted meanwhile, the name goes to a new one at the top level. */
export function saveDraft(): void {
  if (!draft.value) return;
  const { action, id, original } = draft.value;
  const name = draft.value.name.trim();
  draft.value = undefined;
  // An untouched name must not overwrite someone else's rename.
  if (name === "" || name === original) return;
  const folder = id === null ? undefined : tree.getNode(id);
  if (action === "rename" && folder) folder.setData({ name });
  else (folder ?? tree.root()).createChild(crypto.randomUUID(), { data: { name } });
}
