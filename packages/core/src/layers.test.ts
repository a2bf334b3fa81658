import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

/** From the bottom up. */
const LAYERS = ["values", "shape", "edits", "api", "features"];

const source = dirname(fileURLToPath(import.meta.url));
const layerOf = (file) => LAYERS.indexOf(file.split(sep)[0]);

const imports = readdirSync(source, { recursive: true })
  .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|^testing|^index/.test(file))
  .map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(source, file), "utf8"));
    const targets = importedFiles.map(({ fileName }) =>
      fileName.startsWith(".") ? relative(source, join(source, dirname(file), fileName)) : fileName,
    );
    return { file, targets };
  });

test("every file lies in a layer, and every layer has files", () => {
  expect(new Set(imports.map(({ file }) => layerOf(file)))).toEqual(new Set(LAYERS.keys()));
});

test("imports, of types too, stay in a layer or go down", () => {
  const wrong = imports.flatMap(({ file, targets }) =>
    targets
      .filter((target) => layerOf(target) < 0 || layerOf(target) > layerOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("features know nothing of slots or of the editor", () => {
  const wrong = imports
    .filter(({ file }) => file.startsWith("features"))
    .flatMap(({ targets }) => targets.filter((target) => /^shape|editor$|owner$/.test(target)));
  expect(wrong).toEqual([]);
});
