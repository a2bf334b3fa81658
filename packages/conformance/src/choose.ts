// The globs of `only` and `skip`.
import picomatch from "picomatch";
import type { Case } from "./cases";

/** Marks a glob as one of rules, where a topic has the same name. */
const RULE_PREFIX = "rule:";

/** The cases whose ID or topic matches, or if there are none, those that cite a rule that does. */
export function matching(cases: readonly Case[], glob: string): Case[] {
  if (glob.startsWith(RULE_PREFIX)) return citing(cases, glob.slice(RULE_PREFIX.length));
  const isMatch = matcher(glob);
  const named = cases.filter(({ id }) => isMatch(id) || isMatch(topicAndName(id)[0]));
  return named.length ? named : citing(cases, glob);
}

/** Splits a case's ID. */
export function topicAndName(id: string): [topic: string, name: string] {
  return id.split("/") as [string, string];
}

function citing(cases: readonly Case[], glob: string): Case[] {
  const isMatch = matcher(glob);
  return cases.filter(({ rules }) => rules.some(isMatch));
}

function matcher(glob: string): (text: string) => boolean {
  if (!glob) return () => false;
  // With `bash`, a star also matches the slash, so `*reattach*` finds that word anywhere.
  const isMatch = picomatch(glob, { bash: true, dot: true });
  return (text) => isMatch(text);
}
