/** Calls every function, even after one has thrown, and adds what they throw to `errors`. */
export function callEach(calls: Iterable<() => void>, errors: unknown[] = []): unknown[] {
  for (const call of calls) {
    try {
      call();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

export function throwFirst(errors: readonly unknown[]): void {
  if (errors.length > 0) throw errors[0];
}
