// A page's TypeScript blocks run in order as one module, against the built packages.
// `value; // => expected` is an assertion, `call(); // throws code` expects that error,
// and a `text` block right after a code block is what it must print.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test, vi } from "vitest";
import { blocksOf, PAGES, REPOSITORY } from "./pages";

const folder = join(REPOSITORY, "docs/test/extracted");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);

function withAssertions({ code, output }) {
  const source = ts.createSourceFile("block.tsx", code, ts.ScriptTarget.Latest);
  const statements = source.statements.map((statement) => {
    const text = statement.getText(source);
    const directive = statement.getFullText(source).match(/\/\/ @ts-expect-error/)?.[0] ?? "";
    const [, kind, expected] = code.slice(statement.end).match(/^\s*\/\/ (=>|throws) (.*)/) ?? [];
    const value = text.replace(/;$/, "");
    if (kind === "=>") return `check.expect(${value}).toEqual(${expected});`;
    if (!kind) return `${directive}\n${text}`;
    return `check.expect(() => ${value}).toThrow(check.expect.objectContaining({ code: "${expected}" }));`;
  });
  const found = statements.filter((text) => text.startsWith("check.")).length;
  if (found !== code.split(/\/\/ (?:=>|throws) /).length - 1) {
    throw new Error(`An expectation follows no top-level statement in:\n${code}`);
  }
  const printed = 'check.vi.mocked(console.log).mock.calls.join("\\n").trimEnd()';
  return [
    "check.vi.mocked(console.log).mockClear();",
    ...statements,
    output === undefined ? "" : `check.expect(${printed}).toBe(${JSON.stringify(output)});`,
  ].join("\n");
}

const modules = PAGES.flatMap((page) => {
  const blocks = blocksOf(page, "ts", "tsx");
  if (!blocks.length) return [];
  const file = join(folder, `${page.replaceAll("/", "-")}.tsx`);
  writeFileSync(
    file,
    ['import * as check from "vitest";', ...blocks.map(withAssertions)].join("\n"),
  );
  return [[page, file]];
});

// Imported while tests are still being collected, so that an example can declare tests of its own.
const log = vi.spyOn(console, "log").mockImplementation(() => {});
for (const [page, file] of modules) {
  const error = await import(file).then(
    () => undefined,
    (error) => error,
  );
  test(`the examples in ${page} give what they say`, () => expect(error).toBeUndefined());
}
log.mockRestore();

test("the examples are strict TypeScript", () => {
  const program = ts.createProgram(
    modules.map(([, file]) => file),
    {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.ReactJSX,
    },
  );
  const host = ts.createCompilerHost({});
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});
