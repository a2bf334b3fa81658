// Starts an example and the browser, and breaks the browser's storage.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import getPort from "get-port";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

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

/** Runs what an example's root script does, until `stop` is called or the test ends. */
export async function startExample(name, port, env) {
  const script = fileURLToPath(new URL(`../${name}/dist/serve.js`, import.meta.url));
  const server = spawn(process.execPath, [script], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, ...env, PORT: port ?? (await getPort()) },
  });
  const stop = async () => void (server.kill() && (await once(server, "exit")));
  onTestFinished(stop);
  const url = await new Promise((resolve, reject) => {
    server.once("exit", () => reject(new Error("The server ended.")));
    server.stdout.on("data", (text) => /Open (\S+)/.test(text) && resolve(RegExp.$1));
  });
  return { url, stop };
}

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

/** Leaves Chromium no room for the site, and gives the function that makes room again. */
export async function fillQuota(page, url) {
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(url);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  return () => devtools.send("Storage.overrideQuotaForOrigin", { origin });
}

/** Makes a method of IndexedDB throw from the next load on, until `window.mend()` is called. */
export function breakMethod(page, className, method, errorName) {
  return page.addInitScript(
    ([className, method, errorName]) => {
      const { prototype } = window[className];
      const original = prototype[method];
      prototype[method] = () => {
        throw new DOMException("Broken by the test.", errorName);
      };
      window.mend = () => Object.assign(prototype, { [method]: original });
    },
    [className, method, errorName],
  );
}
