import type { AnchoredChange, Tree } from "@copse/core";
import { isSavedReplica } from "../generated/validators";
import { checkEmpty, checkNoTransaction } from "../parts/arguments";
import type { Position, ProposalId, WireRecord } from "../protocol/messages";
import { nameOr } from "../protocol/name";
import { checkStored } from "../protocol/read";
import { ReplicaMachine } from "./replica";
import type { Replica, ReplicaOptions, SavedReplica } from "./types";
import type { Recorder } from "./view";

export interface Contents<T> extends SavedReplica {
  readonly at: Position | null;
  /** The hub's tree at that position. */
  readonly records: readonly WireRecord<T>[];
  /** If true, the records may be those of a later position. */
  readonly approximate?: boolean;
  readonly pending: readonly (ProposalId & { readonly changes: readonly AnchoredChange<T>[] })[];
}

/**
 * Keeps `tree` in step with a hub. Just edit the tree, online or not: each event is one proposal,
 * which is applied exactly once or comes back through `onRefused`. Nodes that the tree already has
 * are the first. It does no I/O: you carry the messages.
 *
 * @example
 * const replica = createReplica(tree);
 * socket.onopen = () => {
 *   const link = replica.connect((text) => socket.send(text));
 *   socket.onmessage = ({ data }) => link.receive(data);
 *   socket.onclose = link.close;
 * };
 * @throws `TreeError` `invalid_document` for a damaged save; `invalid_operation` in a transaction.
 */
export function createReplica<T>(tree: Tree<T>, options: ReplicaOptions = {}): Replica<T> {
  return createRecordedReplica(tree, options);
}

export function createRecordedReplica<T>(
  tree: Tree<T>,
  options: ReplicaOptions,
  recorder?: Recorder<T>,
): Replica<T> {
  const saved = options.saved as Contents<T> | undefined;
  checkNoTransaction(tree, "create a replica");
  if (saved !== undefined) {
    checkEmpty(tree);
    checkStored(saved, isSavedReplica, "The replica's save");
  }

  const replica: Replica<T> = {
    connect: (send) => machine.connect(send),
    pendingCount: () => machine.view.pending.size(),
    status: () => machine.status(),
    onChange: (listener) => machine.changes.subscribe(listener),
    onRefused: (listener) => machine.refusals.subscribe(listener),
    onReset: (listener) => machine.resets.subscribe(listener),
    onError: (listener) => machine.errors.subscribe(listener),
    save(): Contents<T> {
      checkNoTransaction(tree, "save");
      const { view } = machine;
      const pending = view.pending.from(0).map(({ run, seq, changes }) => ({ run, seq, changes }));
      return {
        version: 1,
        at: view.at,
        records: view.confirmed(),
        approximate: view.isApproximate,
        pending,
      };
    },
    dispose: () => machine.dispose(),
  };
  const machine = new ReplicaMachine(tree, nameOr(options.id), replica, recorder);
  try {
    if (saved) machine.view.fill(saved.at, saved.records, saved.pending);
    else if (tree.size() > 1) machine.propose(creationOf(tree));
    machine.view.isApproximate = saved?.approximate === true;
  } catch (error) {
    // The caller gets no replica to dispose of.
    machine.dispose();
    throw error;
  }
  return replica;
}

/** The changes that would have built a tree, from the top and the left. */
function creationOf<T>(tree: Tree<T>): AnchoredChange<T>[] {
  return tree.records().map(({ id, parent, index, data }) => {
    const after = tree.node(id).previousSibling()?.stringId() ?? null;
    return { op: "create", id, parent, index, after, before: null, data };
  });
}
