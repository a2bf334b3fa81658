import { expect, test } from "vitest";
import { open, serve, start } from "./browser";
import { documentOf, drag, exported, press, row, shows, typeName, upload } from "./user";

test("a drag downwards among siblings lands where it was dropped, and undo takes it back", async () => {
  const page = await start("a b c d");
  await drag(page, "a", "c", 0.9);
  await shows(page, "b c a d");
  await page.getByRole("button", { name: "Undo" }).click();
  await shows(page, "a b c d");
  await page.getByRole("button", { name: "Redo" }).click();
  await shows(page, "b c a d");
  await drag(page, "b", "d", 0.5);
  await shows(page, "c a d(b)");
  await drag(page, "c", "b", 0.9);
  await shows(page, "a d(b c)");
});

test("a drag of many nodes lands them together, in tree order, as one step", async () => {
  const page = await start("a b c d e");
  await row(page, "c").click();
  await row(page, "a").click({ modifiers: ["ControlOrMeta"] });
  await drag(page, "c", "d", 0.9);
  await shows(page, "b d a c e");
  await press(page, "Control+z");
  await shows(page, "a b c d e");
});

test("the keyboard alone adds, renames, moves, deletes, undoes and redoes", async () => {
  const page = await open(await serve());
  for (const [key, name] of [
    ["a", "a"],
    ["a", "b"],
    ["a", "x"],
    ["Enter", "c"],
    ["Shift+A", "d"],
  ]) {
    await press(page, key);
    await typeName(page, name);
  }
  await shows(page, "a b c(d)");
  for (const [keys, outline] of [
    ["Alt+ArrowLeft", "a b c d"],
    ["Shift+ArrowUp Alt+ArrowUp", "a c d b"],
    ["Alt+ArrowDown", "a b c d"],
    ["Alt+ArrowRight", "a b(c d)"],
    ["ArrowUp Delete", "a b(c d)"],
    ["Alt+Delete", "a c d"],
    ["Control+z", "a b(c d)"],
    ["Shift+Delete", "a"],
    ["Control+z", "a b(c d)"],
    ["Control+Shift+z", "a"],
    ["Delete", ""],
  ]) {
    await press(page, ...keys.split(" "));
    await shows(page, outline);
    if (keys === "ArrowUp Delete") await page.getByRole("alert").getByText("2 children").waitFor();
  }
});

test("quick repeats of a move are one step, and a pause or another command ends it", async () => {
  const page = await start("a b c d e");
  await page.clock.setFixedTime(0);
  await row(page, "a").click();
  await press(page, "Alt+ArrowDown", "Alt+ArrowDown");
  await page.clock.setFixedTime(1000);
  await press(page, "Alt+ArrowDown", "Alt+ArrowDown", "Alt+ArrowUp");
  await shows(page, "b c d a e");
  for (const outline of ["b c d e a", "b c a d e", "a b c d e"]) {
    await press(page, "Control+z");
    await shows(page, outline);
  }
});

test("undo brings back the selection, even under a branch that was closed since", async () => {
  const page = await start("a(b c) d");
  await row(page, "b").click();
  await press(page, "Shift+ArrowDown", "Delete");
  await shows(page, "a d");
  await row(page, "a").click();
  await press(page, "ArrowLeft", "ArrowDown", "Control+z");
  await shows(page, "a(b c) d");
  const selected = page.getByRole("treeitem", { selected: true }).locator(".name");
  await expect.poll(() => selected.allTextContents()).toEqual(["b", "c"]);
  expect(await page.locator("aside li b").first().innerText()).toBe("undo");
});

test("two pages converge after one was offline, and each undoes only its own edits", async () => {
  const one = await start("a b c");
  const two = await open(one.url());
  await shows(two, "a b c");
  await two.getByRole("checkbox").uncheck();
  await drag(one, "a", "c", 0.9);
  await row(two, "b").dblclick();
  await typeName(two, "offline");
  await shows(one, "b c a");
  await shows(two, "a offline c");

  await two.getByRole("checkbox").check();
  await shows(one, "offline c a");
  await shows(two, "offline c a");
  expect(await one.locator("aside li").first().innerText()).toBe('remote\nset "offline"');
  await press(one, "Control+z");
  await shows(two, "a offline c");
});

test("an offline edit survives a reload, and then reaches the others", async () => {
  const one = await start("a b");
  const two = await open(one.url());
  await one.getByRole("checkbox").uncheck();
  await drag(one, "b", "a", 0.5);
  await shows(one, "a(b)");
  await shows(two, "a b");
  await one.reload();
  await shows(one, "a(b)");
  await shows(two, "a(b)");
});

test("a label that looks like HTML stays text, and so does an awkward ID", async () => {
  const label = '<img src=x onerror="document.title=1">';
  const page = await start("__proto__(constructor)");
  await row(page, "constructor").dblclick();
  await typeName(page, label);
  await shows(page, `__proto__(${label})`);
  expect([await page.locator("img").count(), await page.title()]).toEqual([0, "Copse outliner"]);
});

test("a bad file shows its problems and leaves the tree alone, which exports as it came", async () => {
  const page = await start("a(b)");
  await upload(
    page,
    '{"x":{"id":"y","parent":null,"index":0},"z":{"id":"z","parent":"?","index":0}}',
  );
  expect(await page.getByRole("alert").innerText()).toMatch(/\/x\/id .*\n\/z\/parent /);
  await upload(page, documentOf(`${Array.from({ length: 5000 }, (_, at) => at).join("(")}`));
  await page.getByText("at most 200 levels").waitFor();
  await shows(page, "a(b)");

  expect(await exported(page)).toEqual({
    a: { id: "a", parent: null, data: null, index: 0 },
    b: { id: "b", parent: "a", data: null, index: 0 },
  });
});

test("with 50,000 nodes it draws only what is in view, and edits reach a second page", async () => {
  const one = await open(await serve());
  const folder = (at) => `f${at}(${Array.from({ length: 99 }, (_, n) => `${at}.${n}`).join(" ")})`;
  await upload(one, documentOf(Array.from({ length: 500 }, (_, at) => folder(at)).join(" ")));
  await row(one, "f0").click();
  await press(one, "ArrowRight", "End", "ArrowRight", "End");
  await row(one, "499.98").waitFor();
  expect(await one.getByRole("treeitem").count()).toBeLessThan(40);

  const two = await open(one.url());
  await two.getByRole("button", { name: "Expand" }).first().click();
  await row(two, "0.1").dblclick();
  await typeName(two, "renamed");
  await press(one, "Home");
  await row(one, "renamed").waitFor();
});
