import type { ErrorCode, Tree } from "@copse/core";
import type { Refused } from "@copse/sync";
import type { Folder } from "./serve";

/** Copse's own messages name nodes by ID. Those of our rule are fit to show as they are. */
const REASONS: Partial<Record<ErrorCode, string>> = {
  conflict: "Someone else has changed what is in it.",
  not_found: "A folder that it needs is gone.",
  invalid_operation: "After someone else’s move, it would be inside itself.",
};

/** Says which edit was taken back, and why. */
export function explain(refused: Refused<Folder>, tree: Tree<Folder>): string {
  const reason = refused.mayHaveLanded
    ? "The server has lost track of it, so check whether it is there."
    : (REASONS[refused.code] ?? refused.message);
  return `${describe(refused, tree)} was taken back. ${reason}`;
}

function describe({ changes: [change] }: Refused<Folder>, tree: Tree<Folder>): string {
  const quote = (data?: Folder | null) => (data ? `“${data.name}”` : "a folder");
  switch (change?.op) {
    case "create":
      return `Adding ${quote(change.data)}`;
    case "set":
      return `Renaming to ${quote(change.data)}`;
    case "move":
      return `Moving ${quote(tree.getNode(change.id)?.getData())}`;
    case "delete":
      return `Deleting ${quote(change.removed[0]?.data)}`;
    default:
      return "Your edit";
  }
}
