import { describe, expect, test } from "vitest";
import { failure } from "../../../testing/observe";
import {
  csv,
  detect,
  edges,
  formats,
  indented,
  json,
  nested,
  newick,
  nthLabelledTree,
  opml,
  parens,
  paths,
  prufer,
  rows,
  yaml,
} from "./index";
import { outline } from "./testing/trees";

const named = (name) => formats.find((format) => format.name === name);

/** Ways to write `a(b(c) d) e`, each of which `detect` must know without a file name. */
const SAMPLES = [
  [
    "json",
    '{"a":{"id":"a","parent":null,"index":0},"e":{"id":"e","parent":null,"index":1},"b":{"id":"b","parent":"a","index":0},"c":{"id":"c","parent":"b","index":0},"d":{"id":"d","parent":"a","index":1}}',
  ],
  ["csv", "id,parent\na,\nb,a\nc,b\nd,a\ne,\n"],
  ["csv", "c,b\nb,a\na\nd,a\ne,NULL"],
  ["csv", "Parent ID;NAME;Node ID\n;a;1\n1;b;2\n2;c;3\n1;d;4\nnull;e;5\n"],
  [
    "csv",
    "Teams, as of May\n\nID\tparentId\tTitle\n1\t\\N\ta\n\t\t\n2\t1\tb\n3\t2\tc\n4\t1\td\n5\t\te\n",
  ],
  ["csv", "sep=;\nemployee_id ; manager_id\na ;\nb ; a\r\nc ; b\nd ; a\ne\n"],
  ["csv", "path,size\na/b/c,1\na/d,2\ne,3\n"],
  ["csv", "id,value\na,\na.b,\na.b.c,1\na.d,2\ne,3\n"],
  [
    "rows",
    '[{"id":1,"parent_id":null,"name":"a"},{"id":3,"parent_id":2,"name":"c"},{"id":2,"parent_id":"1","name":"b"},{"id":4,"parent_id":1,"name":"d"},{"id":5,"name":"e"}]',
  ],
  ["rows", '[["id","parent"],["a",null],["b","a"],["c","b"],["d","a"],["e"]]'],
  [
    "nested",
    '[{"name":"a","children":[{"name":"b","children":["c"]},{"name":"d","children":null}]},{"name":"e"}]',
  ],
  [
    "nested",
    '{"children":[{"id":"a","children":[{"id":"b","children":[{"id":"c"}]},{"id":"d"}]},{"id":"e"}]}',
  ],
  ["nested", '{"a":[{"b":"c"},"d"],"e":{}}'],
  ["yaml", "# plan\na:\n  - b: [c]\n  - d\ne:\n"],
  [
    "yaml",
    "- name: a\n  children:\n    - name: b\n      children: [c]\n    - name: d\n- name: e\n",
  ],
  ["arrays", '["a", ["b", ["c"], "d"], "e"]'],
  ["paths", ".\n./a\n./a/b\n./a/b/c\n./a/d\n./e\n"],
  ["paths", "a\\b\\c\na\\d\\\ne"],
  ["paths", "/a/b/c\0/a/d\0/e\0"],
  ["ls-r", ".:\na\ne\n\n./a:\nb\nd\n\n./a/b:\nc\n"],
  ["ls-r", "a/\ne\n\n./a:\nb/\nd\n\n./a/b:\nc\n"],
  ["indented", "a\n\tb\n\t\tc\n\n\td\ne\n"],
  ["indented", "  a\n     b\n      c  \n     d\n  e"],
  ["markdown", "* a\n    1. b\n        + c\n\n    2) d\n* e\n"],
  ["markdown", "# a\n\n- b\n  - c\n- d\n\n---\n\n# e\n"],
  [
    "text",
    ".\n├── a\n│\xa0\xa0 ├── b\n│\xa0\xa0 │\xa0\xa0 └── c\n│\xa0\xa0 └── d\n└── e\n\n3 directories, 3 files\n",
  ],
  ["text", "a\n|-- b\n|   `-- c\n`-- d\ne\n"],
  ["text", "+-- a\n|   +-- b\n|   |   +-- c\n|   |\n|   +-- d\n+-- e\n"],
  ["text", "a\n├─┬ b\n│ └── c\n└── d\ne"],
  ["newick", "((c:1)b,\n 'd'[note]:2e-1)a;\ne;\n"],
  ["breadcrumbs", "a > b > c\na > d\ne\n"],
  [
    "opml",
    '<opml>\n<body><outline text="a"><outline title="b"><outline text="&#99;"/></outline>\n<outline text="d"/></outline><outline text="e"/></body></opml>',
  ],
  ["parens", 'a(b(c), "d"),\ne()\n'],
  ["edges", "Source,Target\na,b\nb,c\na,d\ne\n"],
  ["edges", "a -> b\nb -> c\na -> d\ne\n"],
  ["edges", '[["a","b"],["b","c"],["a","d"],["e"]]'],
  ["nested-set", "name,LFT,RGT\ne,20.0,3E+01\nc,3,4\na,1,9\nd,7,8\nb,2,5\n"],
];

test.each(SAMPLES)("%s reads and is told from %j", (name, text) => {
  expect(outline(named(name).read(text))).toBe("a(b(c) d) e");
  expect(detect(text).map(({ name }) => name)).toEqual([name]);
});

test.each([
  ["csv", "1,,Path\n2,1,Left\n", "Path(Left)"],
  ["csv", "US,,States\nID,US,Idaho\n", "States(Idaho)"],
  ["csv", "Path,C:/exports\nid,parent\na,\nb,a\n", "a(b)"],
  ["csv", "emp_id,parent_id,name,from,to\n1,,a,2019,2021\n2,1,b,2020,2022\n", "a(b)"],
  ["csv", "EMPLOYEEID,NAME,MANAGERID\n1,a,\n2,b,1\n", "a(b)"],
  [
    "csv",
    "shop_id,team_id,team_name,parent_team_name,parent_team_id\n9,1,a,,\n9,2,b,a,1\n",
    "a(b)",
  ],
  ["csv", "name,parent,title\nAnn,,CEO\nBob,Ann,CTO\n", "Ann(Bob)"],
  ["csv", "path,size\nREADME.md,1\nx.min.js,2\n", "README.md x.min.js"],
  ["csv", "path,size\nHome > TV/Audio,1\nHome > Garden,2\n", "Home(TV/Audio Garden)"],
  ["csv", 'id, parent, name\n1, , "Smith, John"\n', "Smith, John"],
  ["csv", 'id\tparent\tname\n1\t\t"Weird" Al\n', '"Weird" Al'],
  ["csv", " id | parent_id\n----+-----\n a |\n b | a\n(2 rows)\n", "a(b)"],
  [
    "csv",
    "+----+--------+\n| id | parent |\n+----+--------+\n| a | |\n| b | a |\n+----+--------+\n",
    "a(b)",
  ],
  ["csv", "```csv\nid,parent\na,\nb,a\n```\n", "a(b)"],
  ["edges", "parent , child\na,b c\n", "a(b c)"],
  ["prufer", "1 1\n \n\n", "4(1(2 3))"],
  ["rows", "[[1,null],[1.10,1],[1.1,1]]", "1(1.10 1.1)"],
  [
    "rows",
    '[{"id":"a","parent":null,"children":[]},{"id":"b","parent":"a","children":[]}]',
    "a(b)",
  ],
  ["nested", '[{"label":"a","items":[{"label":"b"}]}]', "a(b)"],
  ["yaml", "---\n- id: a\n- id: b\n  parent: a\n", "a(b)"],
  ["yaml", "name: 1.10\nchildren:\n- name: 007\n", "1.10(007)"],
  ["yaml", "adults: [Ann]\nchildren: [Bob]\n", "adults(Ann) children(Bob)"],
  ["ls-r", "a/b:\nc\n", "a(b(c))"],
  ["text", "empty\n\n0 directories\n", "empty"],
  ["text", ".\n└── a\n\n 20K used in 1 directory, 1 file\n", "a"],
  [
    "text",
    "C:.\n│   a.txt\n│\n├───src\n│       b.txt\n│\n└───lib\n        c.txt\n",
    "a.txt src(b.txt) lib(c.txt)",
  ],
])("%s isn't misled by %j", (name, text, expected) => {
  expect(detect(text).map(({ name }) => name)).toEqual([name]);
  expect(outline(named(name).read(text))).toBe(expected);
});

test("Markdown's front matter and comments are skipped, and reported", () => {
  const skipped = [];
  const text = "---\ntitle: x\n---\n# a #\n- b\n<!--\n- hidden\n-->\n";
  expect(outline(named("markdown").read(text, { report: (note) => skipped.push(note) }))).toBe(
    "a(b)",
  );
  expect(skipped).toEqual(["line 1: skipped the front matter.", "line 6: skipped a comment."]);
});

test.each(["\n", "\r\n", "\r"])("a quoted cell keeps its line ends where rows end in %j", (end) => {
  const tree = csv.read(["id,parent,name", '1,,"a\r\nb\nc"', "2,1,d", ""].join(end));
  expect(outline(tree)).toBe("a\r\nb\nc(d)");
});

test("an outline's other attributes are its data, both ways", () => {
  const tree = opml.read('<opml><body><outline text="a &amp; b" _note="x&#10;y"/></body></opml>');
  expect(tree.node("1").getData()).toEqual({ name: "a & b", _note: "x\ny" });
  expect(opml.write(tree)).toContain('<outline text="a &#38; b" _note="x&#10;y"/>');
});

test("repair keeps a repeated path too", () => {
  expect(outline(csv.read("path,n\na/b,1\na/b,2\n", { repair: true }))).toBe("a(b b~2)");
});

test("an extension settles the format, or narrows it", () => {
  const names = (text, file) => detect(text, file).map(({ name }) => name);
  expect(names("- a\n", "Plan.YML")).toEqual(["yaml"]);
  expect(names("id,lft,rgt\n", "a.csv")).toEqual(["nested-set"]);
  expect(names("{", "a.json")).toEqual(["nested"]);
  expect(names("", "a.json")).toEqual(["json"]);
  expect(names("one\ntwo\n", "a.txt")).toEqual([]);
});

describe("a file as people save it", () => {
  const WAYS = {
    "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
    "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    CRLF: (text) => text.replace(/\r?\n/g, "\r\n"),
    "spaces at the ends of lines": (text) => text.replace(/(\r?\n)/g, "  $1"),
    CR: (text) => text.replace(/\r?\n/g, "\r"),
    "blank lines at the end": (text) => `${text}\n\n`,
  };

  test.each(Object.keys(WAYS))("reads the same with %s", (way) => {
    for (const [name, text] of SAMPLES.filter(([, text]) => !text.includes("\0"))) {
      const source = WAYS[way](text);
      expect(named(name).read(source).records(), text).toEqual(named(name).read(text).records());
      expect(detect(source), text).toEqual([named(name)]);
    }
  });

  test("a few NULs don't make a file UTF-16", () => {
    expect(outline(newick.read(Buffer.from("'\0a\0';\n")))).toBe("\0a\0");
  });

  test("reads Windows-1252 and a title, and says so", () => {
    const messages = [];
    const bytes = Buffer.from("Prices\nid,parent,name\n1,,\x93caf\xe9\x94 \x805\n", "latin1");
    expect(outline(csv.read(bytes, { report: (text) => messages.push(text) }))).toBe("“café” €5");
    expect(messages).toEqual([
      "line 3: this is not UTF-8, so the file was read as Windows-1252.",
      'line 1: skipped "Prices", above the header.',
    ]);
  });

  test.each([
    [Buffer.concat([Buffer.from("é\né\n"), Buffer.of(0xff)]), "line 3: this is not valid UTF-8"],
    [Buffer.from("PK\x03\x04…"), "a spreadsheet or an archive"],
  ])("refuses what it would have to guess at", (bytes, message) => {
    expect(failure(() => csv.read(bytes)).message).toContain(message);
  });
});

test.each([
  [
    "csv",
    'id,parent,name\n1,,"two\nlines"\n\n57,42\n',
    'line 5: the parent "42" of "57" is not in the file.',
  ],
  ["csv", "id,parent\n7,\n1,007\n", 'line 3: the parent "007" of "1"'],
  ["csv", "id,parent\na,b\nb,a\n", 'line 2: "a" is its own ancestor.'],
  ["csv", "id,parent\na,\nb,\na,b\n", 'line 4: the ID "a" is on line 2 too, with another parent.'],
  ["csv", "id,parent,name\n,,lost\n", "line 2: the row has no ID."],
  ["csv", 'id,parent\na,\n"b,a\nc,a\n', "line 3: a quoted cell that starts here is never closed."],
  ["csv", "id,boss\n1,\n", 'line 1: none of the columns "id", "boss" is known to hold parents.'],
  ["csv", "id,size\na@x.co.uk,1\nb@x.co.uk,2\n", "is known to hold parents"],
  ["csv", "path,size\na,1\na/,2\n", 'line 3: the path "a" is on line 2 too.'],
  ["json", '{\n"a":{"id":"a","parent":"b","index":0}}', "line 2: "],
  ["rows", '[\n{"id":1,"parent":2}]', 'line 2: the parent "2" of "1"'],
  ["rows", '[{"id":1,"parent":null},\n3]', "line 2: the rows must be all objects"],
  ["nested", '{"a":1,\n"a":2}', 'line 2: the key "a" is repeated.'],
  ["nested", '{"name":"a",\n"children":[}', "line 2, column 13"],
  ["nested", '[{"id":"a"},\n{"id":"a"}]', 'line 2: the ID "a" is on line 1 too.'],
  ["yaml", "a: 1\nb: 2\na: 3\n", 'line 3: the key "a" is repeated.'],
  ["yaml", "a:\n  - [b\n", "line 3: "],
  ["yaml", "a: &a\n  b: *a\n", "line 2: the alias *a has no finished anchor"],
  ["arrays", '["a",["b"],\n["c"]]', "line 2: a list must follow its parent's label."],
  ["ls-r", ".:\ntotal 8\n", "line 2: this is a long listing."],
  ["indented", "a\n    b\n  c\n", 'line 3: the indent of "c" matches no line above it.'],
  ["text", "a\n└── b\n    └── c\n  └── d\n", 'line 4: the branch to "d" lines up with none'],
  ["newick", "(a,\n(b,c;", 'line 2, column 1: this "(" is never closed.'],
  ["newick", "(a,b));", 'line 1, column 6: ")" is outside any brackets.'],
  ["newick", "(a:x);", 'line 1, column 4: "x" is not a length.'],
  ["newick", "('a);", 'line 1, column 2: this "\'" is never closed.'],
  ["parens", "a(b,\nc(d)", 'line 1, column 2: this "(" is never closed.'],
  ["opml", '<opml>\n<outline text="a">\n</opml>', "line 3: this is not well-formed XML"],
  ["opml", '<!DOCTYPE opml [<!ENTITY a "b">]><opml/>', "line 1: the file defines entities"],
  ["opml", "<rss/>", 'line 1: this is XML with the root "rss"'],
  ["parens", "a(b))", 'line 1, column 5: this ")" closes nothing.'],
  ["parens", "a(b)c", 'line 1, column 5: a "," is missing before "c".'],
  ["edges", "a b\nc b\n", 'line 2: the ID "b" is on line 1 too, with another parent.'],
  ["edges", "a b\nb a\n", 'line 2: "a" is its own ancestor.'],
  ["edges", "a,b,c\n", "line 1: expected two names."],
  ["prufer", "1 5", 'line 1, column 3: "5" is not a number from 1 to 4.'],
  ["nested-set", "id,lft,rgt\na,1,3\nb,2,4\n", "line 3: 2–4 overlaps 1–3, on line 2."],
  ["nested-set", "id,lft,rgt\na,1,x\n", 'line 2: "x" is not a whole number.'],
])("%s refuses %j by line and cause", (name, text, message) => {
  expect(failure(() => named(name).read(text))).toMatchObject({
    code: "invalid_document",
    message: expect.stringContaining(message),
  });
});

const bomb = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join(
  "\n",
);

test.each([
  ["size", () => csv.read("id,parent\n", { maxBytes: 5 })],
  ["a path's levels", () => paths.read("a/".repeat(100_000))],
  ["YAML's bytes", () => yaml.read(`#${"日".repeat(6e6)}`)],
  ["YAML's nesting", () => yaml.read("[".repeat(100_000))],
  ["YAML's block nesting", () => yaml.read("- ".repeat(100_000))],
  ["YAML's aliases", () => yaml.read(`a0: &a0 x\n${bomb}`)],
  [
    "data's nesting",
    () => nested.read(`[{"name":"a","x":${"[".repeat(100_000)}${"]".repeat(100_000)}}]`),
  ],
])("the limit on %s holds", (_, read) => {
  expect(failure(read).code).toBe("limit_exceeded");
});

test.each([csv, json])("$name counts text as UTF-8, and refuses a limit that is none", (format) => {
  const source = format.write(indented.read("é€🌳"));
  const maxBytes = new TextEncoder().encode(source).length;
  expect(format.read(source, { maxBytes }).size()).toBe(2);
  const { problems } = failure(() => format.read(source, { maxBytes: maxBytes - 1 }));
  expect(problems.map(({ code }) => code)).toEqual(["limit_exceeded"]);
  for (const maxBytes of [Number.NaN, -1]) {
    expect(failure(() => format.read(source, { maxBytes })).code).toBe("invalid_argument");
  }
});

test.each([
  [csv, "id,parent\na,\nb,x\n"],
  [parens, "a(\nb,\nc))"],
  [json, "{\n\n,"],
  [nested, "[\n\n1,,"],
  [json, '{\n\n"a":{"id":"a","parent":"x","index":0}}'],
])("a problem has its line as a number: %#", (format, source) => {
  expect(failure(() => format.read(source)).problems.map(({ line }) => line)).toEqual([3]);
});

test("repair keeps every row, and reports each fix by line", () => {
  const fixes = [];
  const tree = csv.read("id,parent\na,\nb,?\nc,b\na,c\nx,x\n", {
    repair: true,
    report: (fix) => fixes.push(fix),
  });
  expect(outline(tree)).toBe("a b(c(a~2)) x");
  expect(fixes).toEqual([
    'line 3: the parent "?" of "b" is not in the file. Moved it to the top level.',
    'line 5: the ID "a" is on line 2 too, with another parent. Kept the repeat as "a~2".',
    'line 6: "x" is its own ancestor. Moved it to the top level.',
  ]);
});

test("every other cell is kept as data, under its header or its place", () => {
  const tree = csv.read("id,parent,Name,size,size,__proto__\n007,,A,1,2,3,4\n7,007\n");
  expect(JSON.stringify(tree.node("007").getData())).toBe(
    '{"name":"A","size":"1","size~2":"2","__proto__":"3","column 7":"4"}',
  );
  expect(tree.records()[1]).toEqual({ id: "7", parent: "007", data: null, index: 0 });
});

test("columns can be named, and a name that isn't there is refused", () => {
  const text = "who,boss,called\n1,,a\n2,1,b\n";
  const options = { idColumn: "WHO", parentColumn: "boss", nameColumn: "called" };
  expect(outline(csv.read(text, options))).toBe("a(b)");
  expect(failure(() => csv.read(text, { ...options, nameColumn: "x" })).code).toBe(
    "invalid_argument",
  );
  expect(outline(csv.read("size,where\n1,a > b\n", { pathColumn: "where" }))).toBe("a(b)");
  expect(outline(csv.read("parent,\nid,parent\n", { header: false }))).toBe("parent(id)");
});

test("JSON and YAML keep the order and spelling of keys, and the digits of long numbers", () => {
  expect(outline(nested.read('{"2024":[1.10],"10":null,"9":[{"x":1,"y":2}]}'))).toBe(
    "2024(1.10) 10 9(0(x(1) y(2)))",
  );
  expect(outline(yaml.read("b: &x {007: no}\na:\n  <<: *x\n  c:\n"))).toBe(
    "b(007(no)) a(007(no) c)",
  );
  expect(
    rows.read('[{"id":1234567890123456789,"parent":null}]').hasNode("1234567890123456789"),
  ).toBe(true);
});

test("paths reads git's quoting, and any separator", () => {
  expect(outline(paths.read('"docs/caf\\303\\251\\t.md"\ndocs/a\n'))).toBe("docs(café\t.md a)");
  expect(outline(paths.read("a::b\na::c/d\n", { separator: "::" }))).toBe("a(b c/d)");
});

test("Markdown keeps text that is no bullet, and a drawing keeps a label's lines", () => {
  expect(
    outline(
      named("markdown").read("Title\n=====\nSome\nwords.\n\n- a\n  more\n  ```\n  - b\n  ```\n"),
    ),
  ).toBe("Title(Some words. a more\n```\n- b\n```)");
  expect(outline(named("text").read(".\n├── a\n│   b\n└── c\n    d\n"))).toBe("a\nb c\nd");
});

test("Newick keeps lengths, comments and features", () => {
  const tree = newick.read("[&R] (Homo_sapiens:0.1[&&NHX:S=human:D=N],'it''s'[a[b]],)90;");
  expect(tree.records().map(({ data }) => data)).toEqual([
    { name: "90", comments: ["&R"] },
    { name: "Homo sapiens", length: 0.1, features: { S: "human", D: "N" } },
    { name: "it's", comments: ["a[b]"] },
    { name: "" },
  ]);
});

test("a header says which end of an edge is which, and its other columns are data", () => {
  for (const root of [undefined, "a"]) {
    const tree = edges.read("weight,Target,Source\n3,b,a\n", { root });
    expect(tree.records()[1]).toEqual({ id: "b", parent: "a", data: { weight: "3" }, index: 0 });
  }
});

test("undirected edges hang from a root, and must be one tree", () => {
  expect(outline(edges.read("a b\nc b\nc d\n", { root: "c" }))).toBe("c(b(a) d)");
  const message = (text) => failure(() => edges.read(text, { root: "a" })).message;
  expect(message("a b\nb c\nc a\n")).toBe('line 2: the edge between "b" and "c" closes a cycle.');
  expect(message("a b\nc d\n")).toBe('line 2: "c" is not joined to the root.');
  expect(message("b c\n")).toBe('The root "a" is in no edge.');
});

test("Prüfer codes count from 1 or 0, and number every labelled tree once", () => {
  expect(outline(prufer.read("4 4 4 5"))).toBe("6(5(4(1 2 3)))");
  expect(outline(prufer.read("[0, 0]", { root: "0" }))).toBe("0(1 2 3)");
  const codes = Array.from({ length: 125 }, (_, n) =>
    prufer.write(nthLabelledTree(5, BigInt(n), { root: "2" })),
  );
  expect(codes).toEqual(
    codes.map((_, n) => `${[...n.toString(5).padStart(3, "0")].map((d) => +d + 1).join(" ")}\n`),
  );
  expect(
    nthLabelledTree(30, 30n ** 28n - 1n)
      .node("30")
      .childCount(),
  ).toBe(29);
  for (const index of [125n, -1n, 1]) {
    expect(failure(() => nthLabelledTree(5, index)).code).toBe("invalid_argument");
  }
});

test.each([
  ["indented", "a\n  b\n", true],
  ["paths", "a/b\n", true],
  ["csv", "path,size\na/b,1\n", true],
  ["csv", "id,parent\n1,\n2,1\n", false],
  ["nested", '[{"name":"a"}]', true],
  ["nested", '{"a":{"b":null}}', true],
  ["nested", '[{"id":1,"name":"a"},{"name":"b"}]', false],
  ["yaml", "- id: 1\n  name: a\n", false],
  ["nested-set", "lft,rgt,name\n1,2,a\n", true],
  ["nested-set", "id,lft,rgt\n1,1,2\n", false],
])("%s says whether %j lacks IDs", (name, source, expected) => {
  let lacksIds = false;
  formats
    .find((format) => format.name === name)
    .read(source, { onImpliedIds: () => (lacksIds = true) });
  expect(lacksIds).toBe(expected);
});
