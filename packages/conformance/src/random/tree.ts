import { sequences } from "../random-steps";
import { Recorder, type Sequences } from "./recorder";

/** Edits and queries of one tree, with those of `events`, `patches` and `digests` that are listed. */
export function treeSequences(capabilities: readonly string[]): Sequences {
  const hasEvents = capabilities.includes("events");
  return sequences(capabilities).map(([given, requests]) => () => {
    const copse = new Recorder(given);
    for (const request of [...requests, { op: "export" }]) {
      const { result, error, events } = copse.ask(request);
      const isQuery = result !== undefined && result !== null;
      const expected = error ? { error } : isQuery || request.op === "data" ? { result } : {};
      copse.add({
        ...request,
        ...expected,
        ...(hasEvents && !isQuery && { events: events ?? [] }),
      });
    }
    return copse.script();
  });
}
