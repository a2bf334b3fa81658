// A tree as fixtures write it, into an adapter and out of it.
import { type Adapter, ask, type Request } from "./protocol";

/** IDs in order. A list holds the children of the ID before it. */
export type Outline = readonly (string | Outline)[];

/** The requests that make a new tree and build `given` in it. */
export function setUp(given: Outline): Request[] {
  const creates = (outline: Outline, parent: unknown): Request[] =>
    outline.flatMap((item, at) =>
      typeof item === "string"
        ? { op: "create", id: item, parent, data: {} }
        : creates(item, outline[at - 1]),
    );
  return [{ op: "new" }, ...creates(given, null)];
}

/** More than any case has, so that an adapter that invents children can't keep the runner busy. */
const MAX_NODES = 1000;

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
