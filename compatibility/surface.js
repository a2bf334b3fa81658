// What the built packages offer, as sorted lines: each export, its members, the strings of a union
// such as the error codes, and each flag of a command.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));

export function surface() {
  const manifests = readdirSync(PACKAGES).map((name) => ({
    folder: join(PACKAGES, name),
    ...JSON.parse(readFileSync(join(PACKAGES, name, "package.json"), "utf8")),
  }));
  return [...new Set([...exportsOf(manifests), ...manifests.flatMap(flagsOf)])].sort();
}

function exportsOf(manifests) {
  const entries = manifests.flatMap(({ folder, name, exports }) =>
    Object.entries(exports)
      .filter(([, target]) => target.import)
      .map(([key, target]) => [name + key.slice(1), join(folder, target.import.types)]),
  );
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
  );
  const checker = program.getTypeChecker();
  return entries.flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .flatMap((symbol) => describe(checker, symbol))
      .map((line) => `${entry} ${line}`),
  );
}

function describe(checker, exported) {
  const isAlias = exported.flags & ts.SymbolFlags.Alias;
  const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
  const linesOf = (name, type) => [name, ...partsOf(type).map((part) => name + part)];
  const lines = [];
  if (symbol.flags & ts.SymbolFlags.Value && !exported.declarations.some(isTypeOnly)) {
    lines.push(...linesOf(exported.name, checker.getTypeOfSymbol(symbol)));
  }
  if (symbol.flags & ts.SymbolFlags.Type) {
    lines.push(...linesOf(`type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol)));
  }
  return lines;
}

const isTypeOnly = (declaration) => ts.isTypeOnlyImportOrExportDeclaration(declaration);

const isClass = ({ symbol }) => Boolean(symbol?.flags & ts.SymbolFlags.Class);

function partsOf(type) {
  // A class has lines of its own.
  if (type.isUnion()) return type.types.filter((each) => !isClass(each)).flatMap(partsOf);
  if (type.isStringLiteral()) return [` "${type.value}"`];
  const isOurs = (declaration) => !declaration.getSourceFile().fileName.includes("node_modules");
  return type
    .getProperties()
    .filter(({ name, declarations }) => !name.includes("#") && declarations?.some(isOurs))
    .map(({ name }) => `.${name.replace(/^__(@\w+)@\d+$/, "$1")}`);
}

function flagsOf({ folder, bin = {} }) {
  return Object.entries(bin).flatMap(([name, file]) => {
    const help = (...words) =>
      execFileSync(process.execPath, [join(folder, file), ...words, "--help"], {
        encoding: "utf8",
        input: "",
      });
    const flagsIn = (text) => text.match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm) ?? [];
    const overview = help();
    const list = overview.match(/^Commands:\n(.+\n)+/m)?.[0] ?? "";
    const commands = list.match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
    return [
      name,
      ...flagsIn(overview).map((flag) => `${name} ${flag}`),
      ...commands.flatMap((command) =>
        flagsIn(help(command)).map((flag) => `${name} ${command} ${flag}`),
      ),
    ];
  });
}
