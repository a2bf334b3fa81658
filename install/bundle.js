// Builds `bundle/`, the one package that `npm install git+…` gives: each package as it is built on
// its own, with imports of `@copse/json` turned into `copse/json`. So there is one copy of core.
import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// pnpm runs `prepare` on every install in a clone, where nobody needs the bundle.
const { npm_config_user_agent: agent = "", npm_lifecycle_event: event } = process.env;
if (event === "prepare" && agent.startsWith("pnpm")) process.exit();

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("bundle", { recursive: true, force: true });
mkdirSync("node_modules/@copse", { recursive: true });

// A set's iterator also visits what is added on the way, so a package that must wait goes last.
const waiting = new Set(
  readdirSync("packages").filter((name) => existsSync(`packages/${name}/package.json`)),
);
for (const name of waiting) {
  const cwd = `packages/${name}`;
  const {
    dependencies = {},
    files,
    scripts,
  } = JSON.parse(readFileSync(`${cwd}/package.json`, "utf8"));
  waiting.delete(name);
  if ([...waiting].some((other) => `@copse/${other}` in dependencies)) {
    waiting.add(name);
    continue;
  }
  execSync(scripts.build, { cwd, stdio: ["ignore", "ignore", "inherit"] });
  // npm knows nothing of the workspace, so the packages that follow find this one by a link.
  const link = `node_modules/@copse/${name}`;
  if (!existsSync(link)) symlinkSync(join(process.cwd(), cwd), link, "junction");
  for (const folder of files) {
    cpSync(`${cwd}/${folder}`, `bundle/${name}/${folder}`, { recursive: true });
  }
}

for (const file of readdirSync("bundle", { recursive: true })) {
  if (!/\.c?[jt]s$/.test(file)) continue;
  const code = readFileSync(`bundle/${file}`, "utf8");
  writeFileSync(`bundle/${file}`, code.replace(/(?<=["'])@copse(?:\/core|(?=\/))/g, "copse"));
}
