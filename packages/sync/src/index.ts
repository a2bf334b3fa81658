export { createHub } from "./hub/create-hub";
export type { ConnectOptions, Hub, HubOptions, SavedHub } from "./hub/types";
export type { Link, Send } from "./parts/connection";
export type { Entry } from "./protocol/messages";
export { type Conflict, type Reconciled, reconcile } from "./reconcile";
export { createReplica } from "./replica/create-replica";
export type {
  Refused,
  Replica,
  ReplicaOptions,
  ReplicaStatus,
  SavedReplica,
} from "./replica/types";
