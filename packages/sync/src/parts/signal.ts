import { checkFunction } from "./arguments";
import type { Turns } from "./turns";

/** The listeners to one kind of news. One that throws stops no other. */
export class Signal<News> {
  readonly #listeners = new Set<(news: News) => void>();
  readonly #turns: Turns;

  constructor(turns: Turns) {
    this.#turns = turns;
  }

  readonly subscribe = (listener: (news: News) => void): (() => void) => {
    checkFunction(listener, "the listener");
    // A wrapper lets one function subscribe twice.
    const subscription = (news: News) => listener(news);
    this.#listeners.add(subscription);
    return () => void this.#listeners.delete(subscription);
  };

  hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  /** Call it within a turn. */
  emit(news: News): void {
    for (const listener of [...this.#listeners]) this.#turns.guard(() => listener(news));
  }
}
