// What a table's parents mean when they are not simply IDs.
import type { ReadOptions } from "../format";
import { list } from "../parts/columns";
import { show } from "../parts/problems";
import type { Inference } from "./inference";

/** What databases write for no parent. */
const NULL = /^(null|\\N|)$/i;
/** What programs write for it. */
const MARKER =
  /^((0+|-1)([.,]0+)?|[#/.–—]|-+|#?n[/.]?a\.?|[(<[](na|null|none|root|blank)[)>\]]|nan|nil|none|root|top|false|undefined|0[0-]{31,})$/i;
/** Either of those, or a decimal. One test, as it runs on every row. */
const ODD = new RegExp(`^(?:${NULL.source}|${MARKER.source}|\\d+[.,]0+$)`, "i");

const isNull = (parent: string) => NULL.test(parent);
export const isMarker = (parent: string) => NULL.test(parent) || MARKER.test(parent);

/** `1.0` as `1`. A column of whole numbers that has blanks often comes back as decimals. */
export const asWhole = (id: string) => (id.endsWith("0") ? id.replace(/^(\d+)[.,]0+$/, "$1") : id);

interface Row {
  readonly id: string;
  parent: string | null;
}

/** Gives each row the parent that it means. One that means nothing is left, to be refused. */
export function settleParents(rows: Row[], { repair }: ReadOptions, inference: Inference): void {
  const tell = (saw: string, so: string) => inference.accept({ value: null, saw, so, options: [] });
  const decimalIds = new Map(
    rows.filter(({ id }) => asWhole(id) !== id).map(({ id }) => [asWhole(id), id]),
  );
  // Most tables have no such parent, and are spared a set of all their IDs.
  const odd = rows.filter(
    ({ parent }) => parent !== null && (ODD.test(parent) || decimalIds.has(parent)),
  );
  const ids = new Set(odd.length ? rows.map(({ id }) => id) : []);
  const markers = new Set<string>();
  let decimal: string | undefined;
  for (const row of odd) {
    const parent = row.parent as string;
    if (ids.has(parent)) continue;
    const whole = asWhole(parent);
    const id = ids.has(whole) ? whole : decimalIds.get(whole);
    if (id !== undefined) {
      decimal ??= `the parent ${show(parent)} is the same number as the ID ${show(id)}`;
      row.parent = id;
    } else if (isMarker(parent)) {
      if (!isNull(parent)) markers.add(parent);
      row.parent = null;
    }
  }
  if (decimal) tell(decimal, "such parents are matched by their value");
  if (markers.size) {
    tell(`no row has the ID ${list([...markers])}`, "as a parent it means the top level");
  }

  // A repair does the same with these, and reports each.
  const selves = repair ? [] : rows.filter(({ id, parent }) => id === parent);
  for (const row of selves) row.parent = null;
  if (selves.length) {
    tell(
      `its own parent is given for ${list(selves.map(({ id }) => id))}`,
      "it is at the top level",
    );
  }
}
