export { createSyncServer } from "./create-sync-server";
export type { Access, Limits, ServerOptions, SyncServer, TreeSettings } from "./types";
