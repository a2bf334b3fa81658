import { diff, parse, stringify } from "@copse/json";
import sample from "./sample.json?raw";
import { tree } from "./store";

/** Makes the tree match a document, as one step to undo. A bad one throws before any edit. */
export function importDocument(source: string | ArrayBuffer = sample): void {
  tree.apply(diff(tree, parse(source)));
}

export function exportDocument(): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([stringify(tree, { indent: 2 })]));
  link.download = "outline.json";
  link.click();
  URL.revokeObjectURL(link.href);
}
