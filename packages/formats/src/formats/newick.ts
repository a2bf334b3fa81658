import { labelOf } from "@copse/algorithms";
import type { TreeNode } from "@copse/core";
import { defineFormat } from "../define-format";
import { writeBrackets } from "../parts/brackets";
import { isObject } from "../parts/is-object";
import { Outline } from "../parts/outline";
import { cannotWrite, refuseAt, show } from "../parts/problems";

interface Clade {
  name: string;
  length?: number;
  comments?: string[];
  features?: Record<string, string>;
}

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Newick, as in `(A:0.1,B:0.2)C;`. Data is `{ name, length, comments, features }`. */
export const newick = /* @__PURE__ */ defineFormat({
  name: "newick",
  extensions: [".nwk", ".newick", ".nhx", ".tre"],
  recognise: (start) => /^\s*(\[[^\]]*\]\s*)?\(/.test(start) && /;\s*$|:\s*[\d.]/.test(start),

  read(text, options) {
    const outline = new Outline();
    /** `stage` is how far the node has got: its children, its label, a colon, its length. */
    type Open = { id: string; data: Clade; stage: number; bracket?: number };
    const above: Open[] = [];
    let node: Open | undefined;
    const current = (): Open => {
      const data = { name: "" };
      node ??= { id: outline.add(above.at(-1)?.id ?? null, data), data, stage: 0 };
      return node;
    };
    /** Comments outside any tree go to the next one. */
    let early: string[] = [];

    for (const { token, at } of tokens(text)) {
      const fail = (message: string): never => refuseAt(text, at, message);
      if (token[0] === "[" && !node && !above.length) {
        early.push(token.slice(1, -1));
        continue;
      }
      const open = current();
      for (const comment of early) annotate(open.data, comment);
      early = [];
      if (token[0] === "[") {
        annotate(open.data, token.slice(1, -1));
      } else if (token === "(") {
        if (open.stage) fail('"(" must come before the label. Is a "," or ";" missing?');
        above.push({ ...open, stage: 1, bracket: at });
        node = undefined;
      } else if (/^[,);]$/.test(token)) {
        if (open.stage === 3) fail('":" has no length after it.');
        if (token === ";" && above.length) break;
        if (token !== ";" && !above.length) fail(`"${token}" is outside any brackets.`);
        node = token === ")" ? above.pop() : undefined;
      } else if (token === ":" && open.stage < 3) {
        open.stage = 3;
      } else if (open.stage === 3) {
        if (!NUMBER.test(token) || !Number.isFinite(+token)) {
          fail(`${show(token)} is not a length.`);
        }
        open.data.length = +token;
        open.stage = 4;
      } else {
        if (open.stage > 1) {
          fail(`${show(token)} can't follow a label or length. Is a "," missing?`);
        }
        open.data.name =
          token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") : token.replaceAll("_", " ");
        open.stage = 2;
      }
    }
    const unclosed = above.at(-1)?.bracket;
    if (unclosed !== undefined) refuseAt(text, unclosed, 'this "(" is never closed.');
    if (node?.stage === 3) refuseAt(text, text.length, '":" has no length after it.');
    for (const comment of early) {
      options.report?.(`skipped the comment ${show(comment)}, after the last tree.`);
    }
    return outline.tree(options);
  },

  write: (tree) =>
    writeBrackets(tree, (node, depth) => {
      const tail = describe(node) + (depth ? (node.nextSibling() ? "," : "") : ";\n");
      return node.isLeaf() ? ["", tail] : ["(", `)${tail}`];
    }),
});

function* tokens(text: string): Generator<{ token: string; at: number }> {
  // Spaces within a label are not standard, but are common.
  const next = /[(),:;'[\]]|[^\s(),:;'[\]][^\n(),:;[\]]*/g;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const { 0: start, index: at } = match;
    if (start === "]") refuseAt(text, at, '"]" closes no comment.');
    if (start === "'" || start === "[") {
      next.lastIndex = start === "'" ? endOfLabel(text, at) : endOfComment(text, at);
      if (!next.lastIndex) refuseAt(text, at, `this ${show(start)} is never closed.`);
    }
    yield { token: text.slice(at, next.lastIndex).trimEnd(), at };
  }
}

/** The offset just past a quoted label, or 0 if it never closes. */
function endOfLabel(text: string, start: number): number {
  let end = start;
  do end = text.indexOf("'", end + 1) + 1;
  while (end && text[end] === "'");
  return end;
}

/** The same for a comment, which may hold others. */
function endOfComment(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "[") depth++;
    if (text[at] === "]" && !--depth) return at + 1;
  }
  return 0;
}

function annotate(data: Clade, comment: string): void {
  const pairs = comment.startsWith("&&NHX:")
    ? comment
        .slice(6)
        .split(":")
        .map((pair) => pair.split("="))
    : [];
  const features = Object.fromEntries(pairs);
  const isWhole =
    pairs.every(({ length }) => length === 2) && Object.keys(features).length === pairs.length;
  if (pairs.length && isWhole && !data.features) {
    data.features = features;
  } else {
    data.comments ??= [];
    data.comments.push(comment);
  }
}

/** All that follows a node's children. */
function describe(node: TreeNode): string {
  const [label, data] = [labelOf(node), node.getData()];
  const { length, comments, features } = isObject(data) ? data : ({} as Record<string, unknown>);
  const pairs = Object.entries(isObject(features) ? features : {}).map(([key, value]) => [
    key,
    `${value}`,
  ]);
  const notes = Array.isArray(comments) ? comments.map((comment) => `[${comment}]`) : [];
  const unfit =
    pairs.flat().find((part) => /[:=[\]]/.test(part)) ??
    notes.find((note) => endOfComment(note, 0) !== note.length);
  if (unfit !== undefined) {
    cannotWrite(`Newick can't hold ${show(unfit)} in a comment on ${show(label)}.`);
  }

  const name = /[\s\p{Cc}(),:;'[\]_]/u.test(label) ? `'${label.replaceAll("'", "''")}'` : label;
  const distance = NUMBER.test(`${length}`) ? `:${length}` : "";
  const nhx = pairs.length ? `[&&NHX:${pairs.map((pair) => pair.join("=")).join(":")}]` : "";
  const rest = distance + nhx + notes.join("");
  // A comment with nothing before it would belong to no tree.
  return (name || (rest.startsWith("[") ? "''" : "")) + rest;
}
