import { expected } from "./arguments";
import { type Problem, pointerTo, show, TreeError } from "./errors";

/**
 * A [Standard Schema](https://standardschema.dev), as zod, valibot and others make, which accepts
 * values of type `T`.
 */
export interface Schema<T = unknown> {
  /** What Copse uses of the standard. */
  readonly "~standard": {
    /** Judges a value. It must answer at once, and what it makes of the value is not kept. */
    readonly validate: (value: unknown) => unknown;
    /** Carries the type of what the schema accepts. */
    readonly types?: Readonly<Record<"input", T>> | undefined;
  };
}

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

type Verdict = { readonly issues?: readonly Issue[] } & Partial<Promise<unknown>>;

/** Throws `invalid_data`, with a problem for each issue, unless `schema` accepts `data`. */
export function checkSchema(schema: Schema, id: string, data: unknown): void {
  const verdict = schema["~standard"].validate(data) as Verdict;
  if (verdict.then) {
    // Nobody waits for it, so its rejection would end the process.
    verdict.catch?.(() => {});
    expected("a synchronous schema", schema);
  }
  if (!verdict.issues) return;
  const problems = verdict.issues.map((issue): Problem => {
    const keys = Array.from(issue.path ?? [], (step) =>
      typeof step === "object" ? step.key : step,
    );
    const path = keys.map(pointerTo).join("");
    const message = `The data of ${show(id)} fails the schema at data${path}: ${issue.message}`;
    return { code: "schema", path, message };
  });
  throw new TreeError("invalid_data", problems[0]?.message ?? "", problems);
}
