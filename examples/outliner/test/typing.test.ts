// Each test goes on typing after the disturbance. Outside the name box, "a" would add a node.
import { expect, test } from "vitest";
import { open, start } from "./browser";
import {
  button,
  documentOf,
  drag,
  exported,
  nameBox,
  press,
  rename,
  row,
  shows,
  upload,
} from "./user";

const LONG = Array.from({ length: 100 }, (_, at) => `n${at}`).join(" ");

async function beginTyping(page, name, text) {
  await row(page, name).dblclick();
  await page.keyboard.type(text);
}

async function finishTyping(page, text) {
  await page.keyboard.type(text);
  await press(page, "Enter");
}

/** The names of all nodes, those out of view too. */
async function names(page) {
  return Object.values(await exported(page)).map(({ id, data }) => data?.name ?? id);
}

test("Add and Add child keep what was typed, and the next keys name the new node", async () => {
  const page = await start("x y");
  await beginTyping(page, "x", "oak");
  await button(page, "Add").click();
  await page.keyboard.type("ash");
  await button(page, "Add child").click();
  await finishTyping(page, "alder");
  await shows(page, "oak ash(alder) y");
});

test("typing goes on after a move, Rename, Export, a refused delete or a disabled button", async () => {
  const page = await start("x y(z)");
  await beginTyping(page, "y", "b");
  for (const label of ["Redo", "Up", "Down", "Indent", "Outdent", "Rename", "Delete"]) {
    await button(page, label).click({ force: true });
    await page.keyboard.type("a");
  }
  expect(await names(page)).toEqual(["x", "baaaaaaa", "z"]);
  await finishTyping(page, "ad");
  await shows(page, "x baaaaaaaad(z)");
});

test("Undo takes back what was typed, and Redo returns it", async () => {
  const page = await start("x y");
  await beginTyping(page, "x", "oak");
  await button(page, "Undo").click();
  await shows(page, "x y");
  await button(page, "Redo").click();
  await press(page, "End");
  await finishTyping(page, " leaf");
  await shows(page, "oak leaf y");
});

test("undoing a delete or an import brings back what was being typed", async () => {
  const page = await start("x y");
  await beginTyping(page, "x", "oak");
  await button(page, "Delete").click();
  await shows(page, "y");
  await press(page, "Control+z");
  await shows(page, "oak y");

  await beginTyping(page, "y", "ash");
  await upload(page, documentOf("z"));
  await shows(page, "z");
  await press(page, "Control+z");
  await shows(page, "oak ash");
});

test("a drag, a collapse or Tab ends the typing and keeps it, and only Escape discards it", async () => {
  const page = await start("w(x) y z");
  await beginTyping(page, "x", "oak");
  await drag(page, "z", "y", 0.5);
  await shows(page, "w(oak) y(z)");
  await beginTyping(page, "z", "ash");
  await page.getByRole("treeitem").nth(2).getByRole("button").click();
  await shows(page, "w(oak) y");
  await beginTyping(page, "y", "elm");
  await press(page, "Tab");
  await beginTyping(page, "w", "yew");
  await press(page, "Escape");
  expect(await names(page)).toEqual(["w", "oak", "elm", "ash"]);
});

test("typing goes on, at the caret, after the wheel or the scrollbar took the row out of view", async () => {
  const page = await start("x");
  await upload(page, documentOf(`x ${LONG}`));
  await row(page, "n0").waitFor();
  await beginTyping(page, "x", "bd");
  await press(page, "ArrowLeft");
  await page.mouse.wheel(0, 2000);
  await row(page, "n70").waitFor();
  await page.keyboard.type("a");

  await row(page, "n0").waitFor();
  const { x, y, width, height } = await page.getByRole("tree").boundingBox();
  await page.mouse.move(x + width - 7, y + 40);
  await page.mouse.down();
  await page.mouse.move(x + width - 7, y + height, { steps: 5 });
  await page.mouse.up();
  await row(page, "n99").waitFor();
  await finishTyping(page, "an");
  await row(page, "baand").waitFor();
  expect(await names(page)).toEqual(["baand", ...LONG.split(" ")]);
});

test("typing goes on when another window moves the row under a closed branch", async () => {
  const one = await start("w(x(y)) z");
  const two = await open(one.url());
  await button(one, "Collapse").click();
  await beginTyping(one, "z", "oak");
  await drag(two, "z", "y", 0.5);
  await one.getByText('move "z"').waitFor();
  await finishTyping(one, " leaf");
  await shows(one, "w(x(y(oak leaf)))");
  await shows(two, "w(x(y(oak leaf)))");
});

test("typing goes on when another window's nodes push the row out of view", async () => {
  const one = await start("x");
  const two = await open(one.url());
  await beginTyping(one, "x", "oak");
  await upload(two, documentOf(`${LONG} x`));
  await one.locator("[data-source=remote]").waitFor();
  await finishTyping(one, " leaf");
  await row(one, "oak leaf").waitFor();
  expect(await names(one)).toEqual([...LONG.split(" "), "oak leaf"]);
});

test("typing goes on when another window deletes the row, and adds it back", async () => {
  const one = await start("x y");
  const two = await open(one.url());
  await beginTyping(one, "x", "oak");
  await row(two, "x").click();
  await press(two, "Delete");
  await one.getByText("Deleted elsewhere").waitFor();
  await finishTyping(one, " leaf");
  await shows(two, "y oak leaf");
  await press(one, "Alt+ArrowUp");
  await shows(two, "oak leaf y");
});

test("an untouched name box undoes neither another's rename nor their delete", async () => {
  const one = await start("a b c");
  const two = await open(one.url());
  await row(one, "a").dblclick();
  await rename(two, "a", "theirs");
  await one.getByText('set "theirs"').waitFor();
  await press(one, "Enter");
  await shows(one, "theirs b c");

  await row(one, "c").dblclick();
  await row(two, "c").click();
  await press(two, "Delete");
  await shows(one, "theirs b");
  await row(one, "b").click();
  await press(one, "Alt+ArrowUp");
  await shows(two, "b theirs");
});

test("leaving the window saves what was typed, and typing goes on upon return", async () => {
  const page = await start("x y");
  await beginTyping(page, "x", "oak");
  // A headless window never loses the focus. This is what the box hears when a real one does.
  await nameBox(page).dispatchEvent("focusout");
  await shows(page, "oak y");
  await finishTyping(page, " leaf");
  await shows(page, "oak leaf y");
});

test("typing goes on after a reload, and after the page was closed", async () => {
  const page = await start("x y");
  await beginTyping(page, "y", "oak");
  await page.reload();
  await nameBox(page).and(page.locator(":focus")).waitFor();
  await page.keyboard.type(" le");

  const next = await page.context().newPage();
  page.close({ runBeforeUnload: true });
  await page.waitForEvent("close");
  await open(page.url(), next);
  await finishTyping(next, "af");
  await shows(next, "x oak leaf");
  await open(next.url(), next);
  await shows(next, "x oak leaf");
  expect(await nameBox(next).count()).toBe(0);
});
