// What a user does with the app, and sees in it.
import { readFileSync } from "node:fs";

export { shows } from "../../testing/rows";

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

export const button = (page, name) => page.getByRole("button", { name }).first();

export const nameBox = (page) => page.getByLabel("Name", { exact: true });

export const syncIs = (page, status) => page.getByText(`Sync: ${status}`).waitFor();

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function typeName(page, name) {
  await nameBox(page).fill(name);
  await press(page, "Enter");
  await row(page, name).waitFor();
}

export async function rename(page, name, to) {
  await row(page, name).dblclick();
  await typeName(page, to);
}

/** The document that a click on an export button downloads. */
export async function exported(page, label = "Export") {
  const download = page.waitForEvent("download");
  await button(page, label).click();
  return JSON.parse(readFileSync(await (await download).path(), "utf8"));
}
