// The landing rules of spec/landing.md once more, naively, on plain arrays. It shares no code with core.
import { isDeepStrictEqual as equal } from "node:util";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function merge(seen, wanted, current) {
  if (equal(seen, wanted)) return current;
  const previous = seen ?? {};
  if (![previous, wanted, current].every(isObject)) return wanted;
  const keys = Object.keys({ ...previous, ...wanted, ...current });
  const fields = keys.map((key) => [key, merge(previous[key], wanted[key], current[key])]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** Records are `{ id, parent, data }`, with siblings in order. It throws a code. */
function landOne(records, change) {
  const { op, id, parent } = change;
  const find = (wanted) => records.find((record) => record.id === wanted);
  const isWithin = (inner) => inner !== null && (inner === id || isWithin(find(inner).parent));
  const node = find(id);

  if (op === "delete") {
    const subtree = records.filter((record) => isWithin(record.id));
    const isSeen = (now) =>
      change.removed.some((old) => old.id === now.id && equal(old.data, now.data));
    if (!subtree.every(isSeen)) throw "conflict";
    return records.filter((record) => !subtree.includes(record));
  }
  if (op !== "create" && !node) throw "not_found";
  if (op === "set") {
    const data = merge(change.previous, change.data, node.data);
    return records.map((record) => (record === node ? { ...node, data } : record));
  }
  if (parent !== null && !find(parent)) throw "not_found";
  if (op === "move" && isWithin(parent)) throw "invalid_operation";
  if (op === "create" && node) {
    if (node.parent === parent && equal(node.data, change.data)) return records;
    throw "duplicate_id";
  }
  const siblings = records.filter((record) => record.parent === parent && record !== node);
  const [after, before] = [change.after, change.before].map((near) => siblings.indexOf(find(near)));
  const index = after >= 0 ? after + 1 : before >= 0 ? before : change.index;
  siblings.splice(index, 0, { id, parent, data: node ? node.data : change.data });
  return [...records.filter((record) => record.parent !== parent && record !== node), ...siblings];
}

/** Gives `{ records }` after a proposal, or the `code` that refuses it and the records as they were. */
export function landModel(records, changes) {
  try {
    return { records: depthFirst(changes.reduce(landOne, records)) };
  } catch (code) {
    if (typeof code !== "string") throw code;
    return { records, code };
  }
}

function depthFirst(records) {
  const children = new Map();
  for (const record of records)
    children
      .set(record.parent, children.get(record.parent) ?? [])
      .get(record.parent)
      .push(record);
  const below = (id) => (children.get(id) ?? []).flatMap((record) => [record, ...below(record.id)]);
  return below(null);
}

export const recordsOf = (tree) =>
  tree.records().map(({ id, parent, data }) => ({ id, parent, data }));
