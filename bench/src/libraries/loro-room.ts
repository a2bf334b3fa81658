import { LoroDoc } from "loro-crdt";

/**
 * Leaves about 500 MB free in Loro's WebAssembly memory. Node.js 20 answers its growth with
 * full collections, which would make Loro look several times slower than it is once warm.
 */
export function makeRoomForLoro(): void {
  const doc = new LoroDoc();
  const map = doc.getMap("room");
  map.set("room", new Uint8Array(500e6));
  map.free();
  doc.free();
}
