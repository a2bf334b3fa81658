// Starts the app and the browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import getPort from "get-port";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { documentOf, shows, syncIs, upload } from "./user";

const browser = await launch();
afterAll(() => browser.close());

function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((dir) => names.map((n) => join(dir, n)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) {
    throw new Error(
      "Install Chromium (Debian: apt install chromium), or set CHROMIUM to its path.",
    );
  }
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
    ignoreDefaultArgs: ["--hide-scrollbars"],
  });
}

/** Runs what the `outliner` script does, until `stop` is called or the test ends. */
export async function startServer(port) {
  const script = fileURLToPath(new URL("../dist/serve.js", import.meta.url));
  const server = spawn(process.execPath, [script], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, PORT: port ?? (await getPort()) },
  });
  const stop = async () => void (server.kill() && (await once(server, "exit")));
  onTestFinished(stop);
  const url = await new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error("The server ended.")));
    server.stdout.on("data", (text) => /Open (\S+)/.test(text) && resolve(RegExp.$1));
  });
  return { url, stop };
}

/** The address of a new server's app. */
export const serve = async () => (await startServer()).url;

/** A blank page with storage of its own, as on another computer. An uncaught error fails the test. */
export async function newPage() {
  const context = await browser.newContext({ viewport: { width: 1180, height: 600 } });
  context.setDefaultTimeout(60_000);
  const errors = [];
  context.on("weberror", (event) => errors.push(event.error()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return context.newPage();
}

/** Opens the app, and waits until it syncs. */
export async function open(url, page) {
  page ??= await newPage();
  await page.goto(url);
  await syncIs(page, "connected");
  return page;
}

/** Opens a new server's app, with an outline such as `a(b c) d`. */
export async function start(outline, blank) {
  const page = await open(await serve(), blank);
  await upload(page, documentOf(outline));
  await shows(page, outline);
  return page;
}
