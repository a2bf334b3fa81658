import type { Change } from "@copse/core";
import { useEffect, useState } from "react";
import { nameOf } from "./items";
import { doc, tree } from "./store";
import { history } from "./undo";

interface Entry {
  readonly key: number;
  readonly source: string;
  readonly lines: readonly string[];
}

const MAX_ENTRIES = 50;
const MAX_LINES = 5;

/** The tree's latest events, newest first. */
export function EventLog() {
  const [entries, setEntries] = useState<readonly Entry[]>([]);
  useEffect(
    () =>
      tree.onChange((event) => {
        const { changes, origin } = event;
        const source = origin === doc ? "remote" : (history.travelOf(event)?.direction ?? "local");
        const lines = changes.slice(0, MAX_LINES).map(describe);
        const more = changes.length - MAX_LINES;
        if (more > 0) lines.push(`… and ${more.toLocaleString("en")} more`);
        setEntries((old) =>
          [{ key: (old[0]?.key ?? 0) + 1, source, lines }, ...old].slice(0, MAX_ENTRIES),
        );
      }),
    [],
  );

  return (
    <aside>
      <h2>Events</h2>
      {!entries.length && <p className="hint">Edits show here as they happen.</p>}
      <ol>
        {entries.map(({ key, source, lines }) => (
          <li key={key} data-source={source}>
            <b>{source}</b>
            <pre>{lines.join("\n")}</pre>
          </li>
        ))}
      </ol>
    </aside>
  );
}

function describe(change: Change): string {
  if (change.op === "set") return `set ${label(change.id)}`;
  if (change.op === "delete") {
    const below = change.removed.length - 1;
    const name = label(change.id, change.removed[0]?.data);
    return `delete ${name}${below ? ` and ${below} below` : ""}`;
  }
  const parent = change.parent === null ? "top" : label(change.parent);
  return `${change.op} ${label(change.id)} → ${parent}[${change.index}]`;
}

function label(id: string, data: unknown = tree.getNode(id)?.getData()): string {
  return JSON.stringify(nameOf({ id, data }));
}
