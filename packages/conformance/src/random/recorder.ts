import type fc from "fast-check";
import type { Case, Step } from "../cases";
import { createAdapterWith } from "../copse-adapter";
import type { Saves } from "../copse-role";
import { expand } from "../expand";
import { type Outline, readOutline, setUp } from "../outline";
import type { Reply, Request } from "../protocol";

/** The part of a case that is random. */
export type Script = Pick<Case, "given" | "steps" | "tree">;

/** Each sequence is a function that plays it on Copse, and gives a script that expects the same. */
export type Sequences = fc.Arbitrary<() => Promise<Script>>;

/** Copse's adapter, and the steps of a case that it has played so far. */
export class Recorder {
  readonly #copse: (request: Request) => Reply;
  readonly #given: Outline;
  readonly #steps: Step[] = [];

  constructor(given: Outline, saves: Saves = new Map()) {
    this.#copse = createAdapterWith(saves);
    this.#given = given;
    for (const request of setUp(given)) this.#copse(request);
  }

  /** Asks Copse, through JSON as any adapter is asked, and records nothing. */
  ask(request: Request): Reply {
    return JSON.parse(JSON.stringify(this.#copse(JSON.parse(JSON.stringify(request)))));
  }

  add(step: Step): void {
    this.#steps.push(step);
  }

  /** Plays the steps that an `$each` stands for, and adds it as it is. */
  playShorthand(each: object): void {
    for (const step of expand([each as Step])) this.#copse(step);
    this.add(each as Step);
  }

  /** Adds a step that expects Copse's result. */
  addQuery(op: string): void {
    this.add({ op, result: this.ask({ op }).result });
  }

  /** The case so far, for a tree that is too large to write out. */
  steps(): Script {
    return { given: this.#given, steps: this.#steps };
  }

  /** The case so far, which ends with a look at the tree. */
  async script(): Promise<Script> {
    return { ...this.steps(), tree: await readOutline(this.#copse) };
  }
}
