import fc from "fast-check";
import type { Greeting } from "../protocol";
import type { Role } from "../sync/output";
import { edit, start } from "./edits";
import { Network, REPLICAS } from "./network";
import type { Sequences } from "./recorder";

type Action = (network: Network) => void;

const RUBBISH = ["", "{", "null", "{}", '{"v":2,"type":"resync"}', '{"v":1,"type":"entries"}'];

/** A replica's number. The first is the adapter's, if that is a replica, and so is the busiest. */
const replica = fc.constantFrom(0, ...Array.from({ length: REPLICAS }, (_, number) => number));
const way = fc.constantFrom("up", "down");
const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
const some = fc.nat(7);
/** How the ID of a run starts, so that later runs don't always sort later. */
const initial = fc.constantFrom("r", "R", "_", "9");

/** One of the network's methods, with random arguments, `weight` times as often as the rarest. */
function action<Name extends Exclude<keyof Network, "script">>(
  weight: number,
  name: Name,
  ...args: fc.Arbitrary<Parameters<Network[Name]>[number]>[]
): fc.WeightedArbitrary<Action> {
  const call = (values: unknown[]): Action => {
    return (network) => Reflect.apply(network[name], network, values);
  };
  return { weight, arbitrary: fc.tuple(...args).map(call) };
}

const anyAction = fc.oneof(
  action(20, "editReplica", replica, edit),
  action(4, "editHub", edit),
  action(8, "race", replica, edits, edits),
  action(8, "settle", replica),
  action(8, "drain", replica, way),
  action(6, "deliver", replica, way, some),
  action(4, "repeat", replica, way, some),
  action(4, "connect", replica, fc.constantFrom(false, false, false, false, true)),
  action(2, "disconnect", replica),
  action(1, "rubbish", replica, way, fc.constantFrom(...RUBBISH)),
  action(3, "saveReplica", replica),
  action(3, "restartReplica", replica, some, initial),
  action(1, "saveHub"),
  action(1, "restartHub", some),
);

const limits = fc.record({
  logLimit: fc.constantFrom(1000, 0, 1, 3),
  memoryLimit: fc.constantFrom(1000, 1, 2, 3),
});

/** The adapter plays `role` on a bad network, and Copse plays everyone else. */
export function syncSequences(role: Role, { capabilities, lacks }: Greeting): Sequences {
  const hasEvents = capabilities.includes("events");
  const actions = fc.array(anyAction, { maxLength: 80, size: "max" });
  return fc
    .tuple(start, limits, fc.boolean(), actions)
    .map(([given, limits, isWarm, actions]) => () => {
      const network = new Network({ role, given, limits, hasEvents, lacks });
      for (let number = 0; isWarm && number < REPLICAS; number++) network.settle(number);
      for (const act of actions) act(network);
      network.settle(0);
      return network.script();
    });
}
