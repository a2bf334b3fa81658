// Files that are plainly not in a format that Copse reads. Each sign takes more than one odd label.

/** A declaration, or a tag that another follows. OPML is the one such format that Copse reads. */
const MARKUP = /^(?![\s\S]*<opml)\s*<(\?xml|!doctype|[!a-z][^>]*>\s*<)/i;

/** Each format, and all the signs that its start has. */
const SIGNS: readonly (readonly [name: string, ...signs: RegExp[]])[] = [
  ["a PDF", /^%PDF-\d/],
  ["an SQLite database", /^SQLite format 3\0/],
  ["an image", /^(.PNG\r?\n|GIF8[79]a.*\0|.{6}(JFIF|Exif)\0)/s],
  ["RTF", /^\{\\rtf/],
  ["a browser's bookmarks in HTML", /^\s*<!DOCTYPE NETSCAPE-Bookmark/i],
  ["HTML", MARKUP, /<!doctype html|<\/(html|head|body|div|ul|ol|li|table|p|nav)>/i],
  ["XML", MARKUP, /<\?xml |<\/[\w:.-]+>|" ?\/>/],
  ["NEXUS", /^\s*#NEXUS\s/i],
  [
    "SQL",
    /^\s*(--|\/\*|#|(CREATE|INSERT|COPY|SET|DROP|BEGIN|START|PRAGMA|USE|DELETE|TRUNCATE)\b)/i,
    /^[ \t]*(CREATE (TABLE|DATABASE|VIEW) .*(\(|;|\n\()|INSERT INTO .*(VALUES|\(|\n)|COPY .* FROM stdin)/im,
    /;$|\),$/m,
  ],
  ["SQL", /^\s*(SELECT|WITH)\s/, /^[ \t]*FROM \w/m],
  ["SQL", /^\s*select\s/, /^[ \t]*from \w/m, /;$/m],
  [
    "a table with a drawing in it, as from lsblk",
    /^[A-Z:%-]+( +[A-Z:%-]+){2,}\n/,
    /^([├└]─|[|`]-)[^\s─-]/m,
  ],
  ["the output of pstree", /^\w\S*(─[┬─]─|-\+-)\S/],
  ["Graphviz's DOT", /^[ \t]*(strict )?(di)?graph\b[^\n{]*\n?\{/m, /^[ \t]*\}|->|--/m],
  ["a Mermaid diagram", /^\s*((flowchart|graph) (TD|TB|BT|LR|RL)\b|mindmap\n\s+root\W)/],
  ["PlantUML", /^\s*@start(uml|mindmap|wbs)\b/],
  ["GEDCOM", /^0 HEAD\n1 /],
  ["an OBO ontology", /^\[Term\]\nid: /m],
  ["RDF in Turtle", /^(@prefix|PREFIX) \S*: +</m],
  ["LaTeX", /^\\(documentclass|section|begin)[[{]/m],
  ["an Org outline", /^\* \S/m, /^\*\* \S/m],
  ["BibTeX", /^@\w+\{[^\s,]+,\n\s*\w+ *=/m],
  ["reStructuredText", /^\.\. [\w-]+::/m, /^(={3,}|-{3,}| +:[\w-]+:.*)$/m],
  ["a calendar or a vCard", /^BEGIN:V(CALENDAR|CARD)\n/],
  ["FASTA", /^>.*\n[A-Z*-]{20,}$/m],
  ["a Dockerfile", /^FROM \S/m, /^(RUN|COPY|CMD|ENTRYPOINT) \S/m],
  ["a Makefile", /^[\w.%$()/-]+:.*\n\t\S/m, /^\.PHONY:|\$[(@<]|^\t(cc|gcc|rm) -/m],
  ["a stack trace", /^Traceback \(most recent call last\):$|(^\s+at \S.*:\d+\)?\n){2}/m],
  ["a diff", /^--- .*\n\+\+\+ .*\n@@ /m],
  ["a long listing from ls", /^total \d/m, /^[-dl][-r][-w][-xs][-r][-w][-xs]/m],
  ["TOML or INI", /^\[\[?[\w. "-]+\]\]?\n+[ \t]*[\w.-]+ ?= ?\S/m],
  ["source code", /^[^\s"[{].*\S \{\n+[ \t]+\S/m, /^\}[);,]*$/m],
  ["source code", /^(import [\w.]+|from [\w.]+ import .*)$/m, /:\n+[ \t]+\S/],
  ["source code", /^(#!\/\w|#include [<"]|(def|class) \w+(\(.*\))?:\n+[ \t]+\S)/m],
];

/** The name of the other format that a text starts like, if any. */
export function foreignFormat(start: string): string | undefined {
  return SIGNS.find(([, ...signs]) => signs.every((sign) => sign.test(start)))?.[0];
}

const EXTENSIONS: readonly (readonly [name: string, extension: RegExp])[] = [
  ["HTML", /^\.x?html?$/],
  ["XML", /^\.(xml|svg|xsd|rdf|owl|mm)$/],
  ["SQL", /^\.sql$/],
  ["TOML or INI", /^\.(toml|ini|cfg)$/],
  ["reStructuredText", /^\.rst$/],
  ["AsciiDoc", /^\.adoc$/],
  ["an Org outline", /^\.org$/],
  ["LaTeX", /^\.tex$/],
  ["source code", /^\.([cm]?[jt]sx?|py|rb|go|rs|java|kt|c|h|cpp|cs|php|sh|s?css|exs?|lisp|clj)$/],
];

/** The name of the other format that a file's extension stands for, if any. */
export function foreignExtension(extension: string): string | undefined {
  return EXTENSIONS.find(([, pattern]) => pattern.test(extension))?.[0];
}
