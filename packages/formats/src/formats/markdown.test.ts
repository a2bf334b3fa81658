import { labelOf } from "@copse/algorithms";
import { tests } from "commonmark-spec";
import { expect, test } from "vitest";
import { markdown } from "./markdown";

const LISTS = tests.filter(({ html }) => html.includes("<li>"));
const words = (text) =>
  text
    .replace(/<\w+>/g, "")
    .match(/[a-z\d]+/gi)
    ?.join(" ") ?? "";

/** Each item of an example's HTML: the first words in it, and the number of the item around it. */
function itemsIn(html) {
  const [items, open] = [[], []];
  for (const [, closes, start] of html.matchAll(/<(\/)?li>((?:(?!<\/?(?:li|ul|ol)\b)[\s\S])*)/g)) {
    if (closes) {
      open.pop();
    } else {
      const [line] = start
        .replace(/<[^>]*>|&\w+;/g, "")
        .trim()
        .split("\n");
      open.push(items.push({ words: words(line), parent: open.at(-1) }) - 1);
    }
  }
  return items;
}

test.each(LISTS)("CommonMark's example $number has its items", ({ markdown: source, html }) => {
  const nodes = markdown.read(source.replaceAll("→", "\t")).root().descendants();
  const items = itemsIn(html);
  // Paragraphs and code are nodes too, so the items are some of the nodes, in order.
  const found = [];
  for (const node of nodes) {
    const item = items[found.length];
    const around = node.ancestors().find((each) => found.includes(each));
    const label = words(node.getData().name);
    const isIt = item && (item.words ? label.includes(item.words) : !label);
    if (isIt && around === found[item.parent]) found.push(node);
  }
  expect(found.length, nodes.map(labelOf).join("|")).toBe(items.length);
  const otherBlocks = html.match(/(?<!<li>\n)<(p|pre|h\d|div)>|<\/h\d>\n\w/g)?.length ?? 0;
  expect(nodes.length).toBeLessThanOrEqual(items.length + otherBlocks);
});
