import { Tree } from "@copse/core";
import { createSyncServer } from "@copse/server";
import { expect, test } from "vitest";
import { breakMethod, fillQuota, newPage } from "../../testing/browser";
import { shows } from "../../testing/rows";
import {
  add,
  alert,
  click,
  drag,
  isInStep,
  newDatabase,
  offlineSwitch,
  open,
  openTwo,
  rename,
  row,
  SAMPLE,
  serve,
  statusIs,
} from "./user";

test("two pages converge after one was reloaded offline", async () => {
  const [one, two] = await openTwo();
  await offlineSwitch(one).check();
  await add(one, "Trips", "Photos");
  await rename(one, "Plans", "Ideas");
  await drag(two, "Plans", "Photos", 0.1);
  await isInStep(two);
  await statusIs(one, "Not connected · 2 pending");

  await one.reload();
  await statusIs(one, "Not connected · 2 pending");
  expect(await offlineSwitch(one).isChecked()).toBe(true);
  await shows(one, "Work(Ideas Reports) Photos(Trips)");
  await shows(two, "Work(Reports) Plans Photos");

  await offlineSwitch(one).uncheck();
  for (const page of [one, two]) await shows(page, "Work(Reports) Ideas Photos(Trips)");
  await isInStep(one);
});

test("a name that looks like HTML stays text, in rows, the form and a refusal", async () => {
  const name = "<img src=x onerror=document.title='run'>";
  const [one, two] = await openTwo();
  await add(one, name);
  await shows(two, `${SAMPLE} ${name}`);
  await add(two, name);
  await alert(two, name).waitFor();
  await click(row(two, name), "Rename");
  await two.getByLabel(`Rename “${name}”`).waitFor();
  for (const page of [one, two]) {
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.title()).toBe("Copse folders");
  }
});

test("two tabs of one browser edit offline, close, and lose nothing", async () => {
  const { url } = await serve();
  const first = await open(url);
  const tabs = [first, await open(url, await first.context().newPage())];
  for (const tab of tabs) await offlineSwitch(tab).check();
  await add(tabs[0], "Trips", "Photos");
  await add(tabs[1], "Drafts", "Plans");
  await rename(tabs[0], "Trips", "Travel");
  await rename(tabs[1], "Reports", "Sums");
  for (const tab of tabs) {
    await statusIs(tab, "Not connected · 2 pending");
    await tab.close();
  }

  // Both send all four edits.
  const reopened = [await first.context().newPage(), await first.context().newPage()];
  for (const tab of reopened) {
    await tab.goto(`${url}?offline`);
    await statusIs(tab, "Not connected · 4 pending");
  }
  for (const tab of reopened) await offlineSwitch(tab).uncheck();
  for (const page of [...reopened, await open(url)]) {
    await isInStep(page);
    await shows(page, "Work(Plans(Drafts) Sums) Photos(Travel)");
    expect(await page.getByRole("alert").count()).toBe(0);
  }
});

test("each refused edit is explained to its author alone", async () => {
  const [one, two] = await openTwo();
  await offlineSwitch(one).check();
  await add(one, "Music");
  await rename(one, "Reports", "Sums");
  await click(row(one, "Plans"), "Delete");
  await drag(one, "Work", "Photos", 0.5);
  await add(two, "Music");
  await click(row(two, "Reports"), "Delete");
  await add(two, "May", "Plans");
  await drag(two, "Photos", "Work", 0.5);
  await shows(two, "Work(Plans(May) Photos) Music");
  await isInStep(two);

  await offlineSwitch(one).uncheck();
  await isInStep(one);
  await shows(one, "Work(Plans(May) Photos) Music");
  expect(await one.getByRole("alert").locator("span").allTextContents()).toEqual([
    "Adding “Music” was taken back. The name “Music” is taken there.",
    "Renaming to “Sums” was taken back. A folder that it needs is gone.",
    "Deleting “Plans” was taken back. Someone else has changed what is in it.",
    "Moving “Work” was taken back. After someone else’s move, it would be inside itself.",
  ]);
  expect(await two.getByRole("alert").count()).toBe(0);
  await click(alert(one, "Sums"), "Dismiss");
  expect(await one.getByRole("alert").count()).toBe(3);
});

test("a folder drops into, before and after another, and undo spares others' edits", async () => {
  const [one, two] = await openTwo();
  await drag(one, "Work", "Plans", 0.5);
  await statusIs(one, "Connected · 0 pending");
  await shows(one, SAMPLE);
  await drag(one, "Plans", "Photos", 0.5);
  await shows(two, "Work(Reports) Photos(Plans)");
  await drag(one, "Photos", "Work", 0.1);
  await shows(two, "Photos(Plans) Work(Reports)");
  await drag(one, "Reports", "Plans", 0.9);
  await shows(two, "Photos(Plans Reports) Work");
  await click(row(one, "Work"), "Delete");
  await rename(two, "Plans", "Ideas");
  await shows(one, "Photos(Ideas Reports)");

  for (let step = 0; step < 4; step++) await click(one, "Undo");
  await shows(two, "Work(Ideas Reports) Photos");
  expect(await one.getByRole("button", { name: "Undo" }).isDisabled()).toBe(true);
  await click(one, "Redo");
  await shows(two, "Work(Reports) Photos(Ideas)");
});

test("what is being typed outlives its folder's move, rename and deletion", async () => {
  const [one, two] = await openTwo();
  await click(row(one, "Plans"), "Rename");
  await one.keyboard.type("Id");
  await drag(two, "Plans", "Photos", 0.5);
  await rename(two, "Plans", "Maps");
  await shows(one, "Work(Reports) Photos(Maps)");
  await one.keyboard.type("e");
  await click(row(two, "Maps"), "Delete");
  await one.getByLabel("That folder is gone").waitFor();
  await one.keyboard.type("as");
  await click(one, "New folder");
  await shows(two, "Work(Reports) Photos Ideas");
});

test("a full quota says not saved, and all is saved once there is room", async () => {
  const [page, { url }] = [await newPage(), await serve()];
  // Before the first write, as Chromium remembers for a while that it had room.
  await page.goto(`${url}?offline`);
  await statusIs(page, "Not connected · 0 pending");
  const makeRoom = await fillQuota(page, url);
  await add(page, "Music");
  await alert(page, "Not saved").waitFor();
  await add(page, "Jazz", "Music");

  await makeRoom();
  await alert(page, "Not saved").waitFor({ state: "detached" });
  await page.reload();
  await statusIs(page, "Not connected · 2 pending");
  await shows(page, "Music(Jazz)");
});

test("without IndexedDB it says not saved, and still syncs", async () => {
  const [page, { url }] = [await newPage(), await serve()];
  await breakMethod(page, "IDBFactory", "open", "SecurityError");
  await open(url, page);
  await alert(page, "Not saved").waitFor();
  await add(page, "Music");
  await shows(await open(url), `${SAMPLE} Music`);
});

test("edits wait while the browser is offline, and land when it is back", async () => {
  const [one, two] = await openTwo();
  await one.context().setOffline(true);
  await statusIs(one, "Not connected · 0 pending");
  await add(one, "Trips", "Photos");
  await rename(two, "Plans", "Ideas");
  await statusIs(one, "Not connected · 1 pending");
  await one.context().setOffline(false);
  for (const page of [one, two]) await shows(page, "Work(Ideas Reports) Photos(Trips)");
});

test("a restarted server has what it had, and takes what was edited meanwhile", async () => {
  const db = newDatabase();
  const { url, stop } = await serve(db);
  const page = await open(url);
  await rename(page, "Plans", "Ideas");
  await isInStep(page);
  await stop();
  await add(page, "Trips", "Photos");
  await statusIs(page, "Not connected · 1 pending");

  await serve(db, new URL(url).port);
  await isInStep(page);
  await shows(await open(url), "Work(Ideas Reports) Photos(Trips)");
});

test("a tree 3,000 deep overflows neither the stack nor the page", async () => {
  const db = newDatabase();
  const chain = Array.from({ length: 3000 }, (_, at) => ({
    id: `${at}`,
    parent: at === 0 ? null : `${at - 1}`,
    data: { name: `Level ${at + 1}` },
  }));
  const sync = await createSyncServer({ db, authorize: () => false });
  await sync.importDocument("folders", JSON.stringify(Tree.from(chain)));
  await sync.close();

  const page = await open((await serve(db)).url);
  await page.setViewportSize({ width: 400, height: 600 });
  const last = page.locator("li").last();
  expect(await last.getAttribute("aria-level")).toBe("3000");
  expect((await last.locator(".name").boundingBox()).width).toBeGreaterThan(30);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(400);
});
