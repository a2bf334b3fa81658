/** The first place where two JSON values differ. A value that is left out is absent there. */
export interface Difference {
  /** A JSON Pointer. */
  readonly path: string;
  readonly expected?: unknown;
  readonly actual?: unknown;
}

/** Compares as JSON does: keys in any order, `-0` as 0, and `undefined` as absent. */
export function firstDifference(expected: unknown, actual: unknown): Difference | undefined {
  const stack: Difference[] = [{ path: "", expected, actual }];
  for (let pair = stack.pop(); pair; pair = stack.pop()) {
    const { path, expected, actual } = pair;
    if (expected === actual) continue;
    if (!isContainer(expected) || !isContainer(actual)) return pair;
    if (Array.isArray(expected) !== Array.isArray(actual)) return pair;
    const keys = new Set([...Object.keys(expected), ...Object.keys(actual)]);
    for (const key of [...keys].reverse()) {
      stack.push({
        path: `${path}/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`,
        expected: own(expected, key),
        actual: own(actual, key),
      });
    }
  }
  return undefined;
}

export function isSame(a: unknown, b: unknown): boolean {
  return firstDifference(a, b) === undefined;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function own(container: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(container, key) ? container[key] : undefined;
}
