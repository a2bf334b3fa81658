// @vitest-environment happy-dom
import { build, labelOf } from "@copse/algorithms";
import fc from "fast-check";
import { marked } from "marked";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { failure } from "../../../testing/observe";
import {
  csv,
  draw,
  edges,
  formats,
  html,
  markdown,
  mermaid,
  nestedSet,
  newick,
  parens,
  paths,
  prufer,
} from "./index";
import { labelledTree } from "./testing/trees";

const tree = parens.read("a(b(c),d),e");
const labelled = (...names) => build(names.map((name) => ({ data: { name } })));
const labelsOf = (tree) => tree.root().descendants().map(labelOf);

function render(markup) {
  const page = document.createElement("div");
  page.innerHTML = markup;
  return page;
}

test.each([
  [{}, ".|├── a|│   ├── b|│   │   └── c|│   └── d|└── e"],
  [{ theme: "rounded", indent: 2 }, ".|├ a|│ ├ b|│ │ ╰ c|│ ╰ d|╰ e"],
  [{ theme: "numbered", indent: 2 }, ".|  1 a|    1.1 b|      1.1.1 c|    1.2 d|  2 e"],
  [{ theme: "ascii", maxDepth: 1 }, ".|+-- a [+2]|\\-- e"],
  [
    { theme: { branch: "🌿", last: "🍂", rail: ":", fill: "~" }, maxDepth: 2 },
    ".|🌿~ a|:   🌿~ b [+1]|:   🍂~ d|🍂~ e",
  ],
  [{ theme: "ascii", maxChildren: 0 }, ".|\\-- ... 2 more"],
  [{ maxChildren: 1 }, ".|├── a|│   ├── b|│   │   └── c|│   └── … 1 more|└── … 1 more"],
  [{ skip: (_, depth) => depth > 1 }, ".|├── a|└── e"],
  [{ skip: (node) => "de".includes(labelOf(node)) }, ".|└── a|    └── b|        └── c"],
  [
    { maxDepth: 1, label: (node) => `${labelOf(node)}\n+`, style: (line) => `<${line}>` },
    ".|├── <a> [+2]|│   <+>|└── <e>|    <+>",
  ],
])("a drawing with %j", (options, lines) => {
  expect(draw(tree, options)).toBe(`${lines.replaceAll("|", "\n")}\n`);
});

test("a drawing may start at a node, and refuses bad options", () => {
  expect(draw(tree.node("2"))).toBe("b\n└── c\n");
  for (const options of [{ theme: "constructor" }, { indent: 1 }, { maxDepth: -1 }]) {
    expect(failure(() => draw(tree, options)).code).toBe("invalid_argument");
  }
});

test("no control character of a label reaches a drawing", () => {
  expect(draw(labelled("\x1b[2J\x9b\r\u202e"))).toBe(".\n└── \\u001b[2J\\u009b\\u000d\\u202e\n");
});

test("no cell of a table starts a formula, whichever delimiter a spreadsheet expects", () => {
  fc.assert(
    fc.property(labelledTree, fc.constantFrom(csv, nestedSet), (tree, format) => {
      const cells = Papa.parse(format.write(tree), { delimiter: ",", newline: "\n" }).data.flat();
      expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
    }),
  );
  expect(csv.write(build({ id: "=1", data: { name: "a;=2", n: -3 } }))).toBe(
    'id,parent,name,n\n\'=1,,"a;=2",-3\n',
  );
});

test.each([
  ["HTML", (tree) => html.write(tree)],
  ["Markdown", (tree) => marked.parse(markdown.write(tree), { async: false })],
])("labels in %s render as text, in nothing but lists", (_, write) => {
  const visible = (text) => text.replace(/[\s\p{Cc}\ufffd]/gu, "");
  fc.assert(
    fc.property(
      labelledTree.filter((tree) => !labelsOf(tree).join().includes("\x85")),
      (tree) => {
        const page = render(write(tree));
        expect([...page.querySelectorAll(":not(ul):not(li)")]).toEqual([]);
        expect(page.querySelectorAll("li").length).toBe(tree.size() - 1);
        expect(visible(page.textContent)).toBe(visible(labelsOf(tree).join("")));
      },
    ),
    { numRuns: 500 },
  );
});

test("HTML folds, and links by path", () => {
  const page = render(
    html.write(parens.read('docs("a #1.md", ..)'), { collapsible: true, link: "/files" }),
  );
  expect([...page.querySelectorAll("a")].map((a) => a.getAttribute("href"))).toEqual([
    "/files/docs",
    "/files/docs/a%20%231.md",
  ]);
  expect(page.querySelector("details > summary").textContent).toBe("docs");
});

test("HTML makes no link that runs code", () => {
  const tree = labelled(
    "javascript:alert(1)",
    " Java\tScript:x",
    "data:text/html,x",
    "https://example.com",
  );
  const links = (link) =>
    [...render(html.write(tree, { link })).querySelectorAll("a")].map((a) =>
      a.getAttribute("href"),
    );
  expect(links(([label]) => label)).toEqual(["https://example.com"]);
  expect(links("javascript:")).toEqual([]);
  expect(links("")[0]).toBe("javascript%3Aalert(1)");
});

test("Mermaid's labels hold nothing that it would act on", () => {
  expect(mermaid.write(parens.read('"<b>\\"x\\"\\n%%{`#;"(é 1.5)'))).toBe(
    'flowchart TD\n  n1["#60;b#62;#34;x#34;<br>#37;#37;#123;#96;#35;#59;"]\n  n2["é 1.5"]\n  n1 --> n2\n',
  );
});

test("nested sets and edges come out as SQL and graph tools expect", () => {
  expect(nestedSet.write(tree)).toBe(
    "id,lft,rgt,name\n1,1,8,a\n2,2,5,b\n3,3,4,c\n4,6,7,d\n5,9,10,e\n",
  );
  expect(edges.write(tree)).toBe("parent,child\na,b\nb,c\na,d\ne\n");
  expect(edges.write(parens.read("a(a)"))).toBe("parent,child\n1,2\n");
});

test("what a format can't hold at all is refused", () => {
  expect(failure(() => paths.write(labelled("a\nb"), { separator: "\\" })).code).toBe(
    "invalid_data",
  );
  expect(failure(() => prufer.write(tree)).code).toBe("invalid_data");
  for (const data of [{ comments: ["a]"] }, { features: { a: "b:c" } }]) {
    expect(failure(() => newick.write(build({ data }))).code).toBe("invalid_data");
  }
});

test.each(formats.filter(({ write }) => write))("$name refuses a node for a tree", (format) => {
  expect(failure(() => format.write(parens.read("a(b),c").node("1"))).code).toBe(
    "invalid_argument",
  );
});
