import { Tree } from "@copse/core";
import { grow } from "../../../../testing/trees";
import { createHub, createReplica } from "../index";

/** A connection whose messages wait in `up` and `down` until they are delivered. */
export function wire(hub, replica, options) {
  const [up, down] = [[], []];
  const hubEnd = hub.connect((text) => down.push(text), options);
  const replicaEnd = replica.connect((text) => up.push(text));
  const deliver = (queue, end) => {
    while (queue.length) end.receive(queue.shift());
  };
  const sendUp = () => deliver(up, hubEnd);
  const sendDown = () => deliver(down, replicaEnd);
  const flush = () => {
    while (up.length + down.length) {
      sendUp();
      sendDown();
    }
  };
  return { up, down, hubEnd, replicaEnd, sendUp, sendDown, flush };
}

/** A replica, with all that it and its tree have told. */
export function client(tree = new Tree(), options = {}) {
  const replica = createReplica(tree, options);
  const told = { events: [], refused: [], errors: [], resets: [] };
  tree.onChange((event) => told.events.push(event));
  replica.onRefused((refused) => told.refused.push(refused));
  replica.onError((error) => told.errors.push(error));
  replica.onReset((previous) => told.resets.push(previous));
  return { tree, replica, ...told };
}

/** A hub on an outline, and one replica that is in step with it. */
export function synced(text, hubOptions, connectOptions) {
  const served = grow(text);
  const hub = createHub(served, hubOptions);
  const user = client();
  const line = wire(hub, user.replica, connectOptions);
  line.flush();
  user.events.length = 0;
  return { served, hub, ...user, ...line };
}
