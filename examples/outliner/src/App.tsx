import { TreeError } from "@copse/core";
import { useChildIds, useHistory } from "@copse/react";
import { useCallback, useEffect, useRef, useState } from "react";
import { Button } from "./Button";
import { Connection } from "./Connection";
import { COMMANDS, type Command, shortcutOf } from "./commands";
import { draft, withDraftSaved } from "./draft";
import { EventLog } from "./EventLog";
import { exportDocument, importDocument } from "./files";
import { Outline } from "./Outline";
import { StorageNotices } from "./StorageNotices";
import { tree } from "./store";
import { beginAction, history, viewRef } from "./undo";

export function App() {
  const picker = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<Error>();
  const { canUndo, canRedo } = useHistory(history);
  const isEmpty = !useChildIds(tree).length;

  const attempt = useCallback(async (edit: () => unknown, burst?: string) => {
    setError(undefined);
    try {
      await withDraftSaved(() => {
        beginAction(burst);
        return edit();
      });
    } catch (error) {
      setError(error as Error);
    }
  }, []);
  const perform = useCallback(
    ({ run, label, bursts }: Command) =>
      attempt(() => viewRef.current && run(viewRef.current), bursts ? label : undefined),
    [attempt],
  );

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const command = COMMANDS.flat().find(({ keys }) => keys.includes(shortcutOf(event)));
      const pressesButton = event.key === "Enter" && event.target instanceof HTMLButtonElement;
      if (!command || pressesButton || draft.get()) return;
      event.preventDefault();
      event.stopPropagation();
      perform(command);
    };
    addEventListener("keydown", onKey, true);
    return () => removeEventListener("keydown", onKey, true);
  }, [perform]);

  return (
    <>
      <header>
        <h1>Copse outliner</h1>
        <Connection />
        <Button onClick={() => picker.current?.click()}>Import</Button>
        <Button onClick={() => attempt(exportDocument)}>Export</Button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ target }) => {
            // A name may be typed while the file is read, so the import is an action of its own.
            target.files?.[0]
              ?.arrayBuffer()
              .then((bytes) => attempt(() => importDocument(bytes)), setError);
            target.value = "";
          }}
        />
      </header>
      <nav>
        {COMMANDS.map((group) => (
          <div key={group[0]?.label}>
            {group.map((command) => (
              <Button
                key={command.label}
                disabled={{ Undo: !canUndo, Redo: !canRedo }[command.label]}
                onClick={() => perform(command)}
              >
                {command.label}
                <kbd>{command.keys[0]}</kbd>
              </Button>
            ))}
          </div>
        ))}
      </nav>
      <main>
        <StorageNotices attempt={attempt} />
        {error && <Refusal error={error} />}
        {isEmpty && (
          <p className="hint">
            Nothing here yet. Press A to add a node, or{" "}
            <Button onClick={() => attempt(importDocument)}>Load a sample</Button>
          </p>
        )}
        <Outline attempt={attempt} />
      </main>
      <EventLog />
    </>
  );
}

function Refusal({ error }: { readonly error: Error }) {
  const problems = error instanceof TreeError ? error.problems : [];
  const lines = problems.slice(0, 8).map(({ path, message }) => `${path} ${message}`.trim());
  if (problems.length > 8) lines.push(`… and ${problems.length - 8} more`);
  return (
    <div role="alert">
      <b>Nothing was changed.</b>
      <pre>{lines.join("\n") || error.message}</pre>
    </div>
  );
}
