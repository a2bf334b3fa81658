// `node compatibility/record.js VERSION` stores what the built packages offer, write and read.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { surface } from "./surface.js";

const [version] = process.argv.slice(2);
if (!version) throw new Error("Name the version that is being released.");

// This fails for a version that has its folder: what a release stored never changes.
const folder = new URL(`releases/${version}/`, import.meta.url);
mkdirSync(folder);
writeFileSync(new URL("surface.txt", folder), `${surface().join("\n")}\n`);

const readings = {};
for (const name of readdirSync(new URL("formats", import.meta.url))) {
  const { file, write, read } = await import(`./formats/${name}`);
  const bytes = Buffer.from(await write());
  writeFileSync(new URL(file, folder), bytes);
  readings[file] = await read(bytes);
}
writeFileSync(new URL("readings.json", folder), `${JSON.stringify(readings)}\n`);
