// Installs Copse both ways into empty projects outside the checkout, and uses it there.
import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const REPOSITORY = fileURLToPath(new URL("..", import.meta.url));
const PACKAGES = readdirSync(join(REPOSITORY, "packages"));
const SLOW = 900_000;

const scratch = mkdtempSync(join(tmpdir(), "copse-"));
afterAll(() => rmSync(scratch, { recursive: true }), SLOW);

const manifestOf = (folder) =>
  JSON.parse(readFileSync(join(REPOSITORY, folder, "package.json"), "utf8"));

/** Runs a command without what pnpm has put in the environment, as a user's shell would. */
function run(command, cwd) {
  const isOurs = ([name]) =>
    /^(npm_(package|lifecycle|config_(user_agent|verify|recursive))|NODE_PATH)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter((entry) => !isOurs(entry)));
  try {
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch ({ stdout, stderr }) {
    throw new Error(`${command}\n${stdout}${stderr}`);
  }
}

function fromTarballs() {
  run(`pnpm tarballs --pack-destination ${scratch}/tarballs`, REPOSITORY);
  return `${scratch}/tarballs/*.tgz`;
}

/** A repository of the files as they are now, so that uncommitted work is tested too. */
function fromGit() {
  const copy = join(scratch, "copse");
  if (existsSync(copy)) return `git+file://${copy}`;
  const files = run("git ls-files -z --cached --others --exclude-standard", REPOSITORY).split("\0");
  for (const file of files.filter((file) => file && existsSync(join(REPOSITORY, file)))) {
    cpSync(join(REPOSITORY, file), join(copy, file));
  }
  run(
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm all",
    copy,
  );
  return `git+file://${copy}`;
}

describe.each([
  ["tarballs", fromTarballs, (code) => code],
  ["git", fromGit, (code) => code.replace(/@copse(\/core)?/g, "copse")],
])("installed from %s", (way, source, rename) => {
  const project = mkdtempSync(join(scratch, "project-"));
  const put = (name, text) => writeFileSync(join(project, name), text);
  let unasked;

  beforeAll(() => {
    put("package.json", "{}");
    run(`npm install --no-audit ${source()}`, project);
    unasked = ["react", "loro-crdt", "libsql", "pg"].filter((name) =>
      existsSync(join(project, "node_modules", name)),
    );
    run(
      "npm install --no-audit react @types/react loro-crdt fast-check @types/node@20 typescript@5.9",
      project,
    );
    const code = rename(readFileSync(join(REPOSITORY, "install/consumer.ts"), "utf8"));
    for (const name of ["consumer.mts", "consumer.cts"]) put(name, code);
  }, SLOW);

  test("a strict consumer compiles, and runs as ESM and as CJS", () => {
    const compilerOptions = {
      strict: true,
      module: "node20",
      target: "es2022",
      skipLibCheck: true,
    };
    put("tsconfig.json", JSON.stringify({ compilerOptions }));
    run("npx tsc", project);
    for (const file of ["consumer.mjs", "consumer.cjs"]) {
      expect(run(`node ${file}`, project)).toBe("ok\n");
    }
  });

  test("the commands run, and the suite passes", () => {
    put("tree.csv", "id,parent\na,\nb,a\n");
    expect(run("npx --no copse show tree.csv", project)).toBe(".\n└── a\n    └── b\n");
    const report = JSON.parse(
      run("npx --no -- copse-conformance --json -- copse-adapter", project),
    );
    expect([report.passed > 300, report.failed, report.skipped]).toEqual([true, 0, 0]);
  });

  test(
    "the server stores a tree, once it has a driver",
    () => {
      put("tree.json", '{"a":{"id":"a","parent":null,"data":null,"index":0}}');
      const store = "npx --no -- copse-server import notes tree.json --db trees.db";
      if (way === "git") {
        expect(() => run(store, project)).toThrow("npm install libsql");
        run("npm install --no-audit libsql", project);
      }
      run(store, project);
      const exported = run("npx --no -- copse-server export notes --db trees.db", project);
      expect(Object.keys(JSON.parse(exported))).toEqual(["a"]);
    },
    SLOW,
  );

  test("each package has a README, the licence and source maps, and there is one core", () => {
    const folders = way === "git" ? ["copse"] : PACKAGES.map((name) => `@copse/${name}`);
    const contents = folders.map((folder) =>
      readdirSync(join(project, "node_modules", folder), { recursive: true }),
    );
    for (const files of contents) {
      expect(files).toEqual(
        expect.arrayContaining(["README.md", "LICENSE", expect.stringMatching(/\.js\.map$/)]),
      );
    }
    const cores = run(
      "grep -rlF 'A rule cannot edit the tree' --include=*.js node_modules",
      project,
    );
    expect(cores.trim().split("\n")).toHaveLength(1);
    // The tarballs of @copse/react and @copse/loro are of no use without their peers.
    expect(unasked).toEqual(way === "git" ? [] : ["react", "loro-crdt", "libsql", "pg"]);
  });

  test(
    "publint and @arethetypeswrong/cli find nothing wrong",
    () => {
      if (way === "git") {
        run(
          `npm pack --ignore-scripts ./node_modules/copse --pack-destination ${scratch}`,
          project,
        );
      }
      const folder = way === "git" ? scratch : join(scratch, "tarballs");
      const tarballs = readdirSync(folder).filter((name) => name.endsWith(".tgz"));
      expect(tarballs).toHaveLength(way === "git" ? 1 : PACKAGES.length);
      for (const name of tarballs) {
        run(
          `pnpm exec publint --strict ${folder}/${name} && pnpm exec attw ${folder}/${name}`,
          REPOSITORY,
        );
      }
    },
    SLOW,
  );
});

test(
  "the README's command for pnpm installs sync and the server from git",
  () => {
    fromGit();
    const project = mkdtempSync(join(scratch, "project-"));
    writeFileSync(join(project, "package.json"), "{}");
    const readme = readFileSync(join(REPOSITORY, "README.md"), "utf8");
    run(readme.match(/^url=.*\npnpm add .*/m)[0], project);
    const program = `
      const replica = require("copse/sync").createReplica(new (require("copse").Tree)());
      [replica.status(), typeof require("copse/server").createSyncServer].join()`;
    expect(run(`node -p '${program}'`, project)).toBe("offline,function\n");
  },
  SLOW,
);

test("the root manifest has just the dependencies, entries and commands of the packages", () => {
  const root = manifestOf(".");
  const manifests = PACKAGES.map((name) => [name, manifestOf(`packages/${name}`)]);
  const needs = manifests.flatMap(([, { dependencies = {} }]) => Object.entries(dependencies));
  const outside = needs.filter(([name]) => !name.startsWith("@copse/"));
  // Those who want only the tree get no database driver.
  const { libsql, pg } = root.peerDependencies;
  expect(new Set(outside.map(String))).toEqual(
    new Set(Object.entries({ ...root.dependencies, libsql, pg }).map(String)),
  );

  const entries = manifests.flatMap(([name, { exports }]) =>
    Object.keys(exports).flatMap((key) =>
      key === "./package.json" ? [] : name === "core" ? key : `./${name}${key.slice(1)}`,
    ),
  );
  expect(Object.keys(root.exports).sort()).toEqual([...entries, "./package.json"].sort());
  expect(Object.keys(root.bin).sort()).toEqual(
    manifests.flatMap(([, { bin = {} }]) => Object.keys(bin)).sort(),
  );
});
