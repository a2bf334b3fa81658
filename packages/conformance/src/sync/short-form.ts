// The short form in which cases write messages: spec/adapter.md lists what may be left out.
// A whole message comes through as it is.
import { type Outline, recordsOf } from "../outline";

/** A JSON object. */
export type Fields = Readonly<Record<string, unknown>>;

export const DEFAULT_LINK = "main";

const EPOCH = "e";
const RUN = "r";
const SESSION = "r.1";
const PLACE = { parent: null, index: 0 };
const NEIGHBOURS = { after: null, before: null };

/** Maps a field that holds a list of objects. One that is absent stays so. */
export function mapList<T>(list: unknown, map: (item: Fields) => T): T[] | undefined {
  return (list as Fields[] | undefined)?.map((item) => map(item));
}

export function fullMessage({ link, ...short }: Fields): Fields {
  const message = { v: 1, ...short };
  const { at, follows, proposals, entries } = short;
  switch (short.type) {
    case "hello":
      return { ...message, session: SESSION, runs: [RUN], ...short, at: position(at ?? null) };
    case "propose":
      return {
        ...message,
        at: position(at ?? 0),
        follows: follows ? { run: RUN, ...follows } : null,
        proposals: mapList(proposals, proposal),
      };
    case "welcome":
      return welcome(message);
    case "entries":
      return { ...message, session: SESSION, ...short, entries: mapList(entries, entry) };
    case "error":
      return { ...message, message: "", ...short };
    default:
      return message;
  }
}

export function fullChange(change: Fields): Fields {
  const { op, id, from, removed = [{ id }] } = change;
  const head = { op, id };
  switch (op) {
    case "create":
      return { ...head, ...PLACE, ...NEIGHBOURS, data: {}, ...change };
    case "move": {
      const place = { ...PLACE, ...NEIGHBOURS };
      return { ...head, ...place, ...change, from: { ...place, ...(from as Fields) } };
    }
    case "set":
      return { ...head, data: {}, previous: {}, ...change };
    default: {
      const records = mapList(removed, (record) => ({ ...PLACE, data: {}, ...record }));
      return { ...head, ...NEIGHBOURS, ...change, removed: records };
    }
  }
}

function welcome(short: Fields): Fields {
  const { v, type, at = 0, entries, records, runs = [{}] } = short;
  const common = { v, type, session: SESSION, maxBytes: 64 * 2 ** 20, ...short, at: position(at) };
  if (entries) return { ...common, entries: mapList(entries, entry) };
  return {
    ...common,
    records: fullRecords((records ?? []) as unknown[]),
    runs: mapList(runs, report),
    reset: short.reset ?? false,
  };
}

function fullRecords(list: unknown[]): unknown {
  if (typeof list[0] !== "string") {
    return mapList(list, (record) => ({ parent: null, data: {}, ...record }));
  }
  return recordsOf(list as Outline).map(({ index, ...record }) => record);
}

function position(at: unknown): unknown {
  return typeof at === "number" ? { epoch: EPOCH, version: at } : at;
}

function refusal(short: unknown): unknown {
  return typeof short === "string" ? { code: short, message: "" } : short;
}

function proposal(short: Fields): Fields {
  const changes = mapList(short.changes, fullChange);
  return { run: RUN, ...short, changes, refusal: refusal(short.refusal) };
}

function entry(short: Fields): Fields {
  const author = "seq" in short && { run: RUN };
  const ops = mapList(short.ops ?? [], op);
  return { epoch: EPOCH, ...author, ...short, ops, refusal: refusal(short.refusal) };
}

function op(short: Fields): Fields {
  const head = { op: short.op, id: short.id };
  if (short.op === "create") return { ...head, ...PLACE, data: {}, ...short };
  if (short.op === "move") return { ...head, ...PLACE, ...short };
  if (short.op === "set") return { ...head, data: {}, ...short };
  return { ...head, strategy: "cascade", ...short };
}

function report(short: Fields): Fields {
  const refusals = mapList(short.refusals ?? [], (each) => ({ message: "", ...each }));
  return { run: RUN, first: 1, last: 0, resend: true, ...short, refusals };
}
