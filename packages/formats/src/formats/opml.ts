import { labelOf } from "@copse/algorithms";
import type { TreeNode } from "@copse/core";
import sax from "sax";
import { defineFormat } from "../define-format";
import { indent, writeBrackets } from "../parts/brackets";
import { isObject } from "../parts/is-object";
import { Outline } from "../parts/outline";
import { cannotWrite, refuse, show } from "../parts/problems";

/** The names that need no namespace. */
const ATTRIBUTE = /^(?!xml)[a-z_][\w.-]*$/i;
/** What XML can't hold, even as a reference. */
const FORBIDDEN = /(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Cs}\ufffe\uffff]/u;

/** OPML, as outliners and feed readers exchange it. `text` is the label, and other attributes data. */
export const opml = /* @__PURE__ */ defineFormat({
  name: "opml",
  extensions: [".opml"],
  recognise: (start) => /^\s*</.test(start) && /<opml[\s>]/.test(start),

  read(text, options) {
    const outline = new Outline();
    /** For each open element, the node that an outline in it belongs to. */
    const open: (string | null)[] = [];
    let isOpml = false;
    // Only XML's five entities are known, so none can be defined, expanded or fetched.
    const parser = sax.parser(true, { strictEntities: true } as sax.SAXOptions);
    const fail = (message: string) => refuse(parser.line + 1, message);
    parser.onerror = ({ message }) =>
      fail(`this is not well-formed XML: ${message.split("\n")[0]}.`);
    parser.ondoctype = (doctype) => {
      if (doctype.includes("<!ENTITY"))
        fail("the file defines entities, which are never expanded.");
    };
    parser.onopentag = ({ name, attributes }) => {
      if (!open.length && name !== "opml")
        fail(`this is XML with the root ${show(name)}, not OPML.`);
      isOpml = true;
      const parent = open.at(-1) ?? null;
      open.push(
        name === "outline"
          ? outline.add(parent, dataOf(attributes as Record<string, string>))
          : parent,
      );
    };
    parser.onclosetag = () => void open.pop();
    parser.write(text).close();
    if (!isOpml) refuse(1, "expected an <opml> element.");
    return outline.tree(options);
  },

  write(tree) {
    const body = writeBrackets(tree, (node, depth) => {
      const [lead, tag] = [indent(depth + 2), `<outline${attributesOf(node)}`];
      return node.isLeaf()
        ? [`${lead}${tag}/>\n`, ""]
        : [`${lead}${tag}>\n`, `${lead}</outline>\n`];
    });
    const start = '<?xml version="1.0" encoding="UTF-8"?>\n<opml version="2.0">\n  <head/>\n';
    return `${start}  <body>\n${body}  </body>\n</opml>\n`;
  },
});

/** Feed readers may give only a `title`. */
function dataOf({ text, name, ...rest }: Record<string, string>): object {
  return {
    name: text ?? rest.title ?? name ?? "",
    ...rest,
    ...(name !== undefined && { "name~2": name }),
  };
}

function attributesOf(node: TreeNode): string {
  const data = node.getData();
  const fields = Object.entries(isObject(data) ? data : {}).filter(
    ([key, value]) =>
      ATTRIBUTE.test(key) &&
      key !== "name" &&
      key !== "text" &&
      value !== undefined &&
      typeof value !== "object",
  );
  return [["text", labelOf(node)], ...fields]
    .map(([key, value]) => ` ${key}="${escapeXml(`${value}`)}"`)
    .join("");
}

function escapeXml(text: string): string {
  if (FORBIDDEN.test(text)) cannotWrite(`XML can't hold a character of ${show(text)}.`);
  return text.replace(/[&<>"\p{Cc}\u2028]/gu, (char) => `&#${char.charCodeAt(0)};`);
}
