import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { indent, writeBrackets } from "../parts/brackets";
import { checkDepth } from "../parts/limits";

/** Options of the `html` format. */
export interface HtmlOptions {
  /** Lets the reader fold each branch, with `<details>`. */
  readonly collapsible?: boolean;
  /**
   * Links each node: to its path after this base address, or to what this function makes of its
   * path. An address that is neither relative nor `http`, `https` or `mailto` makes no link.
   */
  readonly link?: string | ((path: readonly string[]) => string | undefined);
}

/** Nested `<ul>` lists, to put in a page. */
export const html = /* @__PURE__ */ defineFormat<HtmlOptions>({
  name: "html",
  extensions: [".html", ".htm"],

  write(tree, { collapsible, link }) {
    const path: string[] = [];
    const body = writeBrackets(tree, (node, depth) => {
      path.splice(depth, Infinity, labelOf(node));
      if (link !== undefined) checkDepth(depth + 1, "html with links");
      const address = typeof link === "string" ? addressOf(link, path) : link?.([...path]);
      const text = escapeHtml(labelOf(node));
      const label =
        address && isSafe(address) ? `<a href="${escapeHtml(address)}">${text}</a>` : text;
      const lead = indent(depth + 1);
      if (node.isLeaf()) return [`${lead}<li>${label}</li>\n`, ""];
      return collapsible
        ? [
            `${lead}<li><details open><summary>${label}</summary><ul>\n`,
            `${lead}</ul></details></li>\n`,
          ]
        : [`${lead}<li>${label}<ul>\n`, `${lead}</ul></li>\n`];
    });
    return `<ul>\n${body}</ul>\n`;
  },
});

/** A label such as `..` or `""` would lead out of the base address, so it makes no link. */
function addressOf(base: string, path: readonly string[]): string | undefined {
  if (path.some((label) => /^\.{0,2}$/.test(label))) return undefined;
  const steps = path.map((label) => encodeURIComponent(label.toWellFormed()));
  return (/^$|[/=#]$/.test(base) ? base : `${base}/`) + steps.join("/");
}

function isSafe(address: string): boolean {
  // Browsers ignore spaces and control characters in a scheme.
  const scheme = address.replace(/[\s\p{Cc}]/gu, "").match(/^([^/?#]*):/)?.[1];
  return scheme === undefined || /^(https?|mailto)$/i.test(scheme);
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']|(?![\x80-\x9f])\p{Cc}/gu, (char) => `&#${char.charCodeAt(0)};`);
}
