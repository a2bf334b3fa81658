import { Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import { MAX_DEPTH } from "./limits";
import { refuse } from "./problems";

/** Gathers paths into a tree. A node's ID is its path, and missing ancestors are implied. */
export class PathTree {
  readonly #records = new Map<string, { id: string; parent: string | null; data: object }>();
  readonly #separator: string;
  readonly #labelOf: (step: string) => string;

  constructor(separator: string, labelOf = (step: string) => step) {
    this.#separator = separator;
    this.#labelOf = labelOf;
  }

  /** The steps of a path. `.`, and separators at an end or doubled, stand for nothing. */
  split(path: string): string[] {
    return path.split(this.#separator).filter((step) => step && step !== ".");
  }

  /** Adds a node unless it is there. Returns its record, which the root has none of. */
  add(steps: readonly string[], line: () => number): { id: string; data: object } | undefined {
    if (steps.length > MAX_DEPTH) {
      refuse(line(), `the path has more than ${MAX_DEPTH} levels.`, "limit_exceeded");
    }
    // From the end, as most paths follow their parent's, which makes this one step.
    const missing: string[] = [];
    let id = steps.join(this.#separator);
    const own = id;
    while (id && !this.#records.has(id)) {
      const step = steps[steps.length - missing.push(id)] as string;
      id = id.slice(0, Math.max(id.length - step.length - this.#separator.length, 0));
    }
    let parent = id || null;
    for (const step of steps.slice(steps.length - missing.length)) {
      const id = missing.pop() as string;
      this.#records.set(id, { id, parent, data: { name: this.#labelOf(step) } });
      parent = id;
    }
    return this.#records.get(own);
  }

  records(): Iterable<{ id: string; parent: string | null; data: object }> {
    return this.#records.values();
  }

  tree({ onImpliedIds }: ReadOptions): Tree {
    onImpliedIds?.();
    return Tree.from<unknown>(this.records());
  }
}
