import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";

export function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((dir) => names.map((n) => join(dir, n)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) {
    throw new Error(
      "Install Chromium (Debian: apt install chromium), or set CHROMIUM to its path.",
    );
  }
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Runs what the `outliner` script does until the test ends, and gives the app's address. */
export async function serve() {
  const script = fileURLToPath(new URL("../dist/serve.js", import.meta.url));
  const server = spawn(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(async () => void (server.kill() && (await once(server, "exit"))));
  return new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error("The server ended.")));
    server.stdout.on("data", (text) => /Open (\S+)/.test(text) && resolve(RegExp.$1));
  });
}

/** Opens the app with storage of its own, as another computer would. */
export async function open(browser, url) {
  const context = await browser.newContext({ viewport: { width: 1180, height: 600 } });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  await page.getByText("Sync: connected").waitFor();
  return page;
}

/** A document for an outline such as `a(b c) d`. */
export function documentOf(outline) {
  const records = [];
  const parents = [null];
  for (const token of outline.match(/[()]|[^\s()]+/g)) {
    if (token === "(") parents.push(records.at(-1).id);
    else if (token === ")") parents.pop();
    else records.push({ id: token, parent: parents.at(-1), index: records.length });
  }
  return JSON.stringify(Object.fromEntries(records.map((record) => [record.id, record])));
}

export function upload(page, text) {
  const file = { name: "tree.json", mimeType: "application/json", buffer: Buffer.from(text) };
  return page.locator("input[type=file]").setInputFiles(file);
}

export const row = (page, name) => page.getByRole("treeitem").getByText(name, { exact: true });

/** Waits until the rows on the screen read as an outline such as `a(b c) d`. */
export function shows(page, outline) {
  const read = () =>
    page.getByRole("treeitem").evaluateAll((rows) =>
      rows
        .map((row, at) => {
          const deeper = (rows[at + 1]?.ariaLevel ?? 1) - row.ariaLevel;
          const name = row.querySelector(".name")?.textContent;
          return name + (deeper > 0 ? "(" : `${")".repeat(-deeper)} `);
        })
        .join("")
        .trim(),
    );
  return expect.poll(read, { timeout: 60_000 }).toBe(outline);
}

/** Drags a row with the mouse to some height in another: 0 is its top edge, and 1 its bottom. */
export async function drag(page, name, target, height) {
  await row(page, name).hover();
  await page.mouse.down();
  const box = await page
    .getByRole("treeitem")
    .filter({ has: page.getByText(target, { exact: true }) })
    .boundingBox();
  // How far to the right the pointer is picks the level.
  const { x } = await row(page, target).boundingBox();
  for (const nudge of [0, 1, 2]) {
    await page.mouse.move(x + nudge, box.y + box.height * height, { steps: 3 });
    // The drag library reads the pointer once a frame.
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await page.mouse.up();
}
