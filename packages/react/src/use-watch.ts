import type { Watch } from "@copse/core";
import { useSyncExternalStore } from "react";

/** A watch's value. The watch must be the same from one render to the next. */
export function useWatch<V>({ subscribe, get }: Watch<V>): V {
  return useSyncExternalStore(subscribe, get, get);
}
