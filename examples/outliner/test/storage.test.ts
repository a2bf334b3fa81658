import { expect, test } from "vitest";
import { breakMethod, fillQuota, newPage } from "../../testing/browser";
import { open, serve, start } from "./browser";
import { button, documentOf, exported, rename, shows, upload } from "./user";

const notSaved = (page) => page.getByRole("alert").filter({ hasText: "not saved" });

/** Opens the app with no sync server, so that it shows only what the browser has stored. */
async function openAlone(page, url = page.url()) {
  await page.routeWebSocket("**/sync", (socket) => socket.close());
  await page.goto(url);
  await button(page, "Export").waitFor();
  return page;
}

/** Whether the browser would ask before it closes the page. */
const asksToStay = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

const isSaved = (page) => expect.poll(() => asksToStay(page), { timeout: 60_000 }).toBe(false);

/** The database's entries, with bytes as arrays. */
function readDatabase(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((ok) => (request.onsuccess = () => ok(request.result)));
    const db = await done(indexedDB.open("keyval-store"));
    const store = db.transaction("keyval").objectStore("keyval");
    const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    db.close();
    return Object.fromEntries(keys.map((key, at) => [key, [...values[at]]]));
  });
}

function writeEntry(page, key, bytes) {
  return page.evaluate(
    ([key, bytes]) =>
      new Promise((resolve) => {
        indexedDB.open("keyval-store").onsuccess = ({ target: { result: db } }) => {
          const store = db.transaction("keyval", "readwrite").objectStore("keyval");
          store.put(new Uint8Array(bytes), key);
          store.transaction.oncomplete = () => resolve(db.close());
        };
      }),
    [key, bytes],
  );
}

/** Makes an edit, and gives the key and the bytes that it is saved as. */
async function entryOf(page, edit) {
  const before = await readDatabase(page);
  await edit();
  await isSaved(page);
  return Object.entries(await readDatabase(page)).find(([key]) => !(key in before));
}

test("a full quota says not saved and offers an export, and all is saved once there is room", async () => {
  const [page, url] = [await newPage(), await serve()];
  await openAlone(page, url);
  const makeRoom = await fillQuota(page, url);
  await upload(page, documentOf("a b"));
  await notSaved(page).getByText("storage is full").waitFor();
  await rename(page, "a", "oak");
  expect((await exported(page, "Export a copy")).a.data).toEqual({ name: "oak" });
  expect(await asksToStay(page)).toBe(true);

  await makeRoom();
  await notSaved(page).waitFor({ state: "detached" });
  expect(await asksToStay(page)).toBe(false);
  await page.reload();
  await shows(page, "oak b");
});

test("with no room to compact, it loads all that was saved", async () => {
  const page = await start("a b");
  await rename(page, "a", "oak");
  await isSaved(page);
  const before = await readDatabase(page);
  // Chromium remembers for a while that it had room, so a lowered quota would not bite yet.
  await breakMethod(page, "IDBObjectStore", "put", "QuotaExceededError");
  await openAlone(page);
  await shows(page, "oak b");
  expect(await notSaved(page).count()).toBe(0);
  await rename(page, "b", "ash");
  await notSaved(page).waitFor();
  expect(Object.keys(await exported(page))).toEqual(["a", "b"]);
  expect(await readDatabase(page)).toEqual(before);
});

test("it works without IndexedDB, and when that returns, merges and shares what it held", async () => {
  const [page, url] = [await newPage(), await serve()];
  await open(url, page);
  await page.getByRole("checkbox").uncheck();
  await upload(page, documentOf("old"));
  await shows(page, "old");
  await isSaved(page);

  await breakMethod(page, "IDBFactory", "open", "SecurityError");
  await open(url, page);
  await notSaved(page).getByText("not available").waitFor();
  await upload(page, documentOf("new"));
  const two = await open(url);
  await shows(two, "new");

  const ids = async (page) => Object.keys(await exported(page)).sort();
  await page.evaluate(() => window.mend());
  await notSaved(page).waitFor({ state: "detached" });
  await two.getByRole("treeitem").nth(1).waitFor();
  expect(await ids(two)).toEqual(["new", "old"]);
  const later = await openAlone(await page.context().newPage(), url);
  expect(await ids(later)).toEqual(["new", "old"]);
});

test("it opens, and says not saved, when IndexedDB never answers", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    indexedDB.open = () => ({});
  });
  await open(await serve(), page);
  await notSaved(page).waitFor();
});

test("a damaged entry is reported and kept, with those that build on it, until discarded", async () => {
  const page = await openAlone(await newPage(), await serve());
  await upload(page, documentOf("a b"));
  await shows(page, "a b");
  await isSaved(page);
  const [key, bytes] = await entryOf(page, () => rename(page, "a", "oak"));
  await entryOf(page, () => rename(page, "b", "ash"));
  await writeEntry(page, key, bytes.slice(0, -5));
  await page.reload();
  await page.getByRole("alert").getByText("could not be read").waitFor();
  await shows(page, "a b");
  expect((await readDatabase(page))[key]).toEqual(bytes.slice(0, -5));

  // Once the gap is filled, as a peer would fill it, the later edit is back too.
  await writeEntry(page, "from a peer", bytes);
  await page.reload();
  await shows(page, "oak ash");
  await button(page, "Discard them").click();
  await page.getByRole("alert").waitFor({ state: "detached" });
  expect(await readDatabase(page)).not.toHaveProperty(key);
});

test("entries are read one by one when the browser can't read them all", async () => {
  const page = await start("a b");
  await isSaved(page);
  await breakMethod(page, "IDBObjectStore", "getAll", "NotReadableError");
  await openAlone(page);
  await shows(page, "a b");
});

test("after the site's data is cleared, the next edit saves the whole outline", async () => {
  const page = await start("a b");
  await isSaved(page);
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await devtools.send("Storage.clearDataForOrigin", { origin, storageTypes: "indexeddb" });
  await rename(page, "a", "oak");
  await isSaved(page);
  await openAlone(page);
  await shows(page, "oak b");
});
