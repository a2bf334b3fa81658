import type { Watch } from "@copse/core";
import { type Ref, shallowRef, watchEffect } from "vue";

/** Follows a watch until the component ends, and makes it anew when a ref that `make` reads changes. */
export function useWatch<V>(make: () => Watch<V>): Readonly<Ref<V>> {
  const current = shallowRef();
  watchEffect((onCleanup) => onCleanup(make().subscribe((value) => (current.value = value))));
  return current;
}
