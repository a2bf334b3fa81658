// Carries a draft from a page that closes to the next that opens. It goes in localStorage, since a
// closing page can't wait for IndexedDB.
import { type Draft, draft } from "./draft";
import { nameOf } from "./items";
import { tree } from "./store";

const PREFIX = "draft:";

export function stashDrafts(): void {
  // Several windows may close at once, each with a draft.
  const key = PREFIX + crypto.randomUUID();
  addEventListener("pagehide", () => {
    const current = draft.get();
    if (current?.wasTypedIn) ifAllowed(() => localStorage.setItem(key, JSON.stringify(current)));
  });
  // The Back button can revive a page, draft and all.
  addEventListener("pageshow", () => ifAllowed(() => localStorage.removeItem(key)));
  ifAllowed(reopenOne);
}

function reopenOne(): void {
  const key = Object.keys(localStorage).find((key) => key.startsWith(PREFIX));
  if (!key) return;
  const json = localStorage.getItem(key) as string;
  localStorage.removeItem(key);
  const { id, data, text } = JSON.parse(json) as Draft;
  if (typeof id !== "string" || typeof text !== "string") return;
  // The page's last save may not have reached IndexedDB, so the tree says what is saved.
  const node = tree.getNode(id);
  const saved = node ? nameOf({ id, data: node.getData() }) : "";
  draft.set({ id, data, text, saved, wasTypedIn: true });
}

/** A browser that forbids localStorage forbids IndexedDB too, and the app says that already. */
function ifAllowed(use: () => void): void {
  try {
    use();
  } catch (error) {
    console.warn("Cannot keep a draft in localStorage.", error);
  }
}
