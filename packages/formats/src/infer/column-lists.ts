// A table that JSON holds by its columns, as pandas and plotting libraries write one.
import { type Item, isFilled, isMapping, listAt, type Mapping } from "../parts/item";
import { parentTitle } from "./titles";

/** The rows of `{ "id": […], "parent": […] }` or of `{ "columns": […], "data": [[…]] }`. */
export function tabulated(item: Mapping): Mapping[] | undefined {
  const titled = listAt(item, "columns");
  const header = titled?.every(isFilled)
    ? titled.map(({ text }) => text)
    : [...item.entries.keys()];
  if (header.length < 2 || parentTitle(header, {}) < 0) return undefined;
  const rows = titled ? rowsBeside(item) : transposed([...item.entries.values()].map(cellsOf));
  if (!rows?.every((cells) => cells?.length === header.length)) return undefined;
  return (rows as Item[][]).map((cells) => ({
    line: (cells[0] as Item).line,
    entries: new Map(header.map((title, at) => [title, cells[at] as Item])),
  }));
}

function rowsBeside({ entries }: Mapping): (Item[] | undefined)[] | undefined {
  const rows = [...entries.values()].find(
    (each) => "items" in each && each.items[0] && "items" in each.items[0],
  );
  return rows && cellsOf(rows)?.map(cellsOf);
}

/** A column may be an object too, whose keys number the rows. */
function cellsOf(item: Item): Item[] | undefined {
  if (!isMapping(item)) return "items" in item ? item.items : undefined;
  const isNumbered = [...item.entries.keys()].every((key, at) => key === `${at}`);
  return isNumbered ? [...item.entries.values()] : undefined;
}

function transposed(columns: (Item[] | undefined)[]): Item[][] | undefined {
  const [first] = columns;
  if (!columns.every((column) => column && column.length === first?.length)) return undefined;
  return first?.map((_, row) => columns.map((column) => column?.[row] as Item));
}
