// Each `$ command` in a `console` block must print what follows it. A page's commands run in order
// in an empty folder, which gets a file for each block that names one in a first-line comment.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../testing/scratch";
import { blocksOf, PAGES, REPOSITORY } from "./pages";

const PATH = [join(REPOSITORY, "docs/node_modules/.bin"), process.env.PATH].join(delimiter);

test.each(PAGES.filter((page) => blocksOf(page, "console").length))(
  "the commands in %s",
  (page) => {
    const cwd = scratchFolder();
    for (const { code } of blocksOf(page, "js")) {
      const name = code.match(/^\/\/ (\S+\.\w+)\n/)?.[1];
      if (name) writeFileSync(join(cwd, name), code);
    }
    for (const { code } of blocksOf(page, "console")) {
      for (const entry of code.split(/^\$ /m).slice(1)) {
        const [command, ...output] = entry.split("\n");
        const env = { ...process.env, PATH, NO_COLOR: "1" };
        const { stdout } = spawnSync(`exec 2>&1; ${command}`, { cwd, env, shell: "bash" });
        expect(`${stdout}`.trimEnd(), command).toBe(output.join("\n").trimEnd());
      }
    }
  },
);
