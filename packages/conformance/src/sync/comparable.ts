// The parts of a message that the spec fixes: no free text, and no field that a receiver ignores.
import { type Fields, mapList } from "./short-form";

/** Takes a message that matches the schema. */
export function comparableMessage(message: Fields): Fields {
  const { type, session, entries } = message;
  const at = pick(message.at, "epoch", "version");
  switch (type) {
    case "hello":
      return { type, session, at, runs: message.runs, whole: message.whole || undefined };
    case "propose": {
      const follows = pick(message.follows, "run", "seq");
      return { type, at, follows, proposals: mapList(message.proposals, proposal) };
    }
    case "welcome": {
      const body = entries ? { entries: mapList(entries, entry) } : document(message);
      return { type, session, at, maxBytes: message.maxBytes, ...body };
    }
    case "entries":
      return { type, session, entries: mapList(entries, entry) };
    case "error":
      return { type, code: message.code };
    default:
      return { type };
  }
}

export function comparableChange(change: Fields): Fields {
  const { op, id, parent, index, after, before, data, previous } = change;
  switch (op) {
    case "create":
      return { op, id, parent, index, after, before, data };
    case "move": {
      const from = pick(change.from, "parent", "index", "after", "before");
      return { op, id, parent, index, after, before, from };
    }
    case "set":
      return { op, id, data, previous };
    default: {
      const removed = mapList(change.removed, (each) =>
        pick(each, "id", "parent", "index", "data"),
      );
      return { op, id, after, before, removed };
    }
  }
}

function document({ records, runs, reset }: Fields): Fields {
  return {
    records: mapList(records, (record) => pick(record, "id", "parent", "data")),
    runs: mapList(runs, ({ run, first, last, refusals, resend }) => {
      const codes = mapList(refusals, (refusal) => pick(refusal, "seq", "code"));
      return { run, first, last, refusals: codes, resend };
    }),
    reset,
  };
}

function proposal({ run, seq, changes, refusal }: Fields): Fields {
  if (refusal) return { run, seq, refusal: pick(refusal, "code") };
  return { run, seq, changes: mapList(changes, comparableChange) };
}

/** Its ops stay whole, as `hub-ops` allows them no other field. */
function entry({ epoch, version, run, seq, refusal, ops }: Fields): Fields {
  return { epoch, version, run, seq, refusal: pick(refusal, "code"), ops };
}

function pick(object: unknown, ...keys: string[]): unknown {
  if (!object) return object;
  return Object.fromEntries(keys.map((key) => [key, (object as Fields)[key]]));
}
