export { connectSocket, type SocketOptions } from "./connect-socket";
export { openReplica, type SaveStatus, type StoredReplica } from "./open-replica";
