import fc from "fast-check";
import { isOffered } from "../lacks";
import type { Greeting } from "../protocol";
import { edit, editOn, start } from "./edits";
import { Recorder, type Sequences } from "./recorder";

const round = fc.record({
  ours: fc.array(edit, { maxLength: 3 }),
  theirs: fc.array(edit, { maxLength: 6 }),
});

/** Two copies of a tree drift apart, and after each round the adapter's is diffed to the other. */
export function diffSequences({ lacks }: Greeting): Sequences {
  const rounds = fc.array(round, { minLength: 1, maxLength: 8 });
  return fc.tuple(start, rounds).map(([given, rounds]) => () => {
    const [from, to] = [new Recorder(given), new Recorder(given)];
    for (const { ours, theirs } of rounds) {
      for (const each of ours) {
        const request = editOn(from, each);
        if (isOffered(request, lacks) && !from.ask(request).error) from.add(request);
      }
      for (const each of theirs) to.ask(editOn(to, each));
      from.add({ op: "diff", json: to.ask({ op: "export" }).result });
    }
    return from.script();
  });
}
