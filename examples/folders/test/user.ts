// Starts the app, and does what a user does with it.

import { join } from "node:path";
import { scratchFolder } from "../../../testing/scratch";
import { newPage, startExample } from "../../testing/browser";

export const SAMPLE = "Work(Plans Reports) Photos";

/** The path of a database that is removed when the test ends. */
export function newDatabase() {
  const folder = scratchFolder();
  return join(folder, "folders.db");
}

export const serve = (db = newDatabase(), port = undefined) =>
  startExample("folders", port, { FOLDERS_DB: db });

/** Waits for exactly this status, so also until nothing is being saved. */
export const statusIs = (page, status) => page.getByText(status, { exact: true }).waitFor();

export const isInStep = (page) => statusIs(page, "Connected · 0 pending");

export async function open(url, page) {
  page ??= await newPage();
  await page.goto(url);
  await isInStep(page);
  return page;
}

/** Two people's pages on a new server. */
export async function openTwo() {
  const { url } = await serve();
  return [await open(url), await open(url)];
}

export const offlineSwitch = (page) => page.getByLabel("Work offline");

export const click = (within, name) => within.getByRole("button", { name, exact: true }).click();

export const row = (page, name) =>
  page.getByRole("listitem").filter({ has: page.getByText(name, { exact: true }) });

export const alert = (page, text) => page.getByRole("alert").filter({ hasText: text });

/** Types without a click, so the box must have the focus already. */
async function enter(page, name) {
  await page.keyboard.insertText(name);
  await page.keyboard.press("Enter");
}

export async function add(page, name, parent) {
  await (parent ? click(row(page, parent), "Add") : click(page, "New folder"));
  await enter(page, name);
}

export async function rename(page, name, to) {
  await click(row(page, name), "Rename");
  await enter(page, to);
}

/** Drags a row with the mouse to some height in another: 0 is its top edge, and 1 its bottom. */
export async function drag(page, name, target, height) {
  const box = await row(page, target).boundingBox();
  const targetPosition = { x: 60, y: box.height * height };
  await row(page, name).dragTo(row(page, target), { targetPosition });
}
