import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { compile } from "svelte/compiler";
import { compileScript, parse } from "vue/compiler-sfc";

const components = {
  name: "components",
  setup({ onLoad }) {
    onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compile(readFileSync(path, "utf8"), { filename: path }).js.code,
    }));
    onLoad({ filter: /\.vue$/ }, ({ path }) => {
      const { descriptor } = parse(readFileSync(path, "utf8"), { filename: path });
      const { content } = compileScript(descriptor, { id: path, inlineTemplate: true });
      return { contents: content, loader: "ts" };
    });
  },
};

/**
 * Builds a folder's `main.js` for a browser, and imports it. Svelte is bundled, since Node.js would
 * pick its build for servers, so a test must take all of Svelte from the result.
 */
export async function importApp(folder) {
  const outfile = join(folder, "app.js");
  await build({
    entryPoints: [join(folder, "main.js")],
    outfile,
    bundle: true,
    format: "esm",
    conditions: ["development"],
    external: ["@copse/core", "vue"],
    plugins: [components],
  });
  return import(outfile);
}
