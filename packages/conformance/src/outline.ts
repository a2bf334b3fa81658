// A tree as fixtures write it, into an adapter and out of it.
import { type Adapter, ask, type Request } from "./protocol";

/** IDs in order. A list holds the children of the ID before it. */
export type Outline = readonly (string | Outline)[];

/** An outline's nodes, depth-first, each with the data `{}`. */
export function recordsOf(outline: Outline, parent: unknown = null): Record<string, unknown>[] {
  let index = 0;
  return outline.flatMap((item, at) =>
    typeof item === "string"
      ? { id: item, parent, index: index++, data: {} }
      : recordsOf(item, outline[at - 1]),
  );
}

export function documentOf(outline: Outline): unknown {
  return Object.fromEntries(recordsOf(outline).map((record) => [record.id, record]));
}

/** The requests that make a new tree and build `given` in it. */
export function setUp(given: Outline): Request[] {
  const creates = recordsOf(given).map(({ index, ...fields }) => ({ op: "create", ...fields }));
  return [{ op: "new" }, ...creates];
}

/** More than any case has, so that an adapter that invents children can't keep the runner busy. */
const MAX_NODES = 5000;

/** Reads the tree through `children`. A node met twice is not opened again, so a cycle ends. */
export async function readOutline(adapter: Adapter): Promise<Outline> {
  const seen = new Set<string | null>();
  const below = async (id: string | null): Promise<Outline> => {
    if (seen.has(id) || seen.size > MAX_NODES) return [];
    seen.add(id);
    const reply = await ask(adapter, { op: "children", id });
    if (!Array.isArray(reply.result)) {
      throw new Error(
        `The children of ${JSON.stringify(id)} must be a list, but the reply was ${JSON.stringify(reply)}.`,
      );
    }
    const outline: (string | Outline)[] = [];
    for (const child of reply.result) {
      const children = await below(child);
      outline.push(child, ...(children.length ? [children] : []));
    }
    return outline;
  };
  return below(null);
}
