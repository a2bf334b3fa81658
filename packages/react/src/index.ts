export { useChildIds } from "./use-child-ids";
export { useData } from "./use-data";
export { type HistoryState, useHistory } from "./use-history";
export { useSnapshot } from "./use-snapshot";
