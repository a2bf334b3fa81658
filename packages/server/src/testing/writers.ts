import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { until, user } from "./harness";

const MAX_ROUNDS = 5000;

/**
 * Clients that write until told to finish. Each edit makes a node and then changes its data, so a
 * second landing would be refused, and a lost one would be missing.
 */
export function writers(urls) {
  const users = urls.map((url) => user(url));
  const made = [];
  let isRunning = true;
  onTestFinished(() => {
    isRunning = false;
  });
  const running = (async () => {
    for (let round = 0; isRunning && round < MAX_ROUNDS; round++) {
      for (const [at, { tree }] of users.entries()) {
        const id = `${at}.${round}`;
        tree.transaction(() => tree.root().createChild(id).setData(round));
        made.push(id);
      }
      await sleep(10);
    }
  })();
  const confirmed = (each) => made.length / users.length - each.replica.pendingCount();

  return {
    /** Waits until each has had some more edits confirmed. */
    async progress() {
      const goals = users.map((each) => confirmed(each) + 10);
      await until(() => users.every((each, at) => confirmed(each) >= goals[at]));
    },
    async finish() {
      isRunning = false;
      await running;
      for (const each of users) await each.settled();
      const newcomer = user(urls[0]);
      await newcomer.settled();
      expect(newcomer.ids().sort()).toEqual(made.sort());
      for (const { tree, refused, resets } of users) {
        await until(() => tree.size() === newcomer.tree.size());
        expect([tree.records(), refused, resets]).toEqual([newcomer.tree.records(), [], []]);
      }
    },
  };
}
