// Starts the app, and opens it.
import { newPage, startExample } from "../../testing/browser";
import { documentOf, shows, syncIs, upload } from "./user";

export const startServer = (port) => startExample("outliner", port);

/** The address of a new server's app. */
export const serve = async () => (await startServer()).url;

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
