import { expect } from "vitest";

/** Waits until the rows on the screen read as an outline such as `a(b c) d`. */
export function shows(page, outline) {
  const read = () =>
    page.locator("[aria-level]").evaluateAll((rows) =>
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
