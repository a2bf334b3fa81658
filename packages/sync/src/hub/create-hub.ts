import { type Tree, TreeError } from "@copse/core";
import { checkFunction, checkLimit, checkNoTransaction } from "../parts/arguments";
import { nameOr } from "../protocol/name";
import { HubMachine } from "./hub";
import { checkPortable } from "./judge";
import { Ledger } from "./ledger";
import type { Hub, HubOptions } from "./types";

/**
 * Makes `tree` the true tree for any number of replicas. Its rules and schema judge every proposal,
 * and edits made directly on it go out like any other. It does no I/O: you carry the messages.
 *
 * @example
 * const hub = createHub(tree);
 * server.on("connection", (socket) => {
 *   const link = hub.connect((text) => socket.send(text));
 *   socket.on("message", (data) => link.receive(String(data))).on("close", link.close);
 * });
 * @throws `TreeError` `invalid_document` for a damaged save, `invalid_data` for a lone surrogate in
 * the tree, `invalid_operation` inside a transaction.
 */
export function createHub<T>(tree: Tree<T>, options: HubOptions<T> = {}): Hub<T> {
  const { logLimit = 50_000, memoryLimit = 10_000, maxBytes = 64 * 2 ** 20, store } = options;
  checkNoTransaction(tree, "create a hub");
  checkLimit(logLimit, "logLimit", 0);
  checkLimit(memoryLimit, "memoryLimit", 1);
  checkLimit(maxBytes, "maxBytes", 4096);
  if (store !== undefined) checkFunction(store, "store");
  if (options.entries && !options.saved) {
    throw new TreeError("invalid_argument", "Entries go on from a save. Pass saved with them.");
  }
  const epoch = nameOr(options.id);
  checkPortable(tree.records());

  const hub: Hub<T> = {
    connect(send, { allow, origin = hub } = {}) {
      if (allow !== undefined) checkFunction(allow, "allow");
      return machine.connect(send, { allow, origin });
    },
    onError: (listener) => machine.errors.subscribe(listener),
    save() {
      checkNoTransaction(tree, "save");
      return ledger.save(tree);
    },
    follow(entries) {
      checkNoTransaction(tree, "follow");
      machine.replay(() => ledger.follow(tree, entries), hub);
    },
    dispose: () => machine.dispose(),
  };
  const ledger = new Ledger<T>({ saved: options.saved, epoch, logLimit, memoryLimit });
  const machine = new HubMachine(tree, ledger, maxBytes, store);
  const restore = () => {
    ledger.restore(tree, options.entries ?? []);
    return [];
  };
  try {
    if (options.saved) machine.replay(restore, hub);
  } catch (error) {
    // The caller gets no hub to dispose of.
    machine.dispose();
    throw error;
  }
  return hub;
}
