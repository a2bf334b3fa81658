import type { TreeID } from "loro-crdt";

/**
 * Which Copse ID each Loro node goes by.
 *
 * A node claims the ID that it was created with. Of several that claim one ID, that of the lowest
 * peer gets it, and each other gets the alias `<ID>~<its Loro ID>`, with that ending repeated while
 * some node claims the alias. This depends on the document's state alone, so all peers agree.
 */
export class Names {
  readonly #claims = new Map<TreeID, string>();
  readonly #claimants = new Map<string, TreeID[]>();
  readonly #ids = new Map<TreeID, string>();
  readonly #keys = new Map<string, TreeID>();

  /** The ID that a node has in the tree now. */
  idOf(key: TreeID): string | undefined {
    return this.#ids.get(key);
  }

  keyOf(id: string): TreeID | undefined {
    return this.#keys.get(id);
  }

  claimOf(key: TreeID): string | undefined {
    return this.#claims.get(key);
  }

  /** Records what a node asks for, in place of any earlier claim. */
  claim(key: TreeID, id: string): void {
    this.#withdraw(key);
    this.#claims.set(key, id);
    this.#claimants.set(id, [...(this.#claimants.get(id) ?? []), key].sort(byPeer));
  }

  /** The ID that the claims give a node. */
  due(key: TreeID): string {
    let id = this.#claims.get(key) as string;
    if (this.#claimants.get(id)?.[0] !== key) while (this.#claimants.has(id)) id += `~${key}`;
    return id;
  }

  /** Records that a node now has the ID that it is due, and returns that. */
  assign(key: TreeID): string {
    const id = this.due(key);
    this.#unassign(key);
    this.#ids.set(key, id);
    this.#keys.set(id, key);
    return id;
  }

  forget(key: TreeID): void {
    this.#withdraw(key);
    this.#unassign(key);
  }

  /** The nodes in the tree whose due ID may depend on who claims `id`. */
  rivals(id: string): TreeID[] {
    const aliased = id.slice(id.lastIndexOf("~") + 1) as TreeID;
    return [...(this.#claimants.get(id) ?? []), aliased].filter((key) => this.#ids.has(key));
  }

  #withdraw(key: TreeID): void {
    const id = this.#claims.get(key);
    if (id === undefined) return;
    this.#claims.delete(key);
    const others = this.#claimants.get(id)?.filter((other) => other !== key);
    if (others?.length) this.#claimants.set(id, others);
    else this.#claimants.delete(id);
  }

  #unassign(key: TreeID): void {
    const id = this.#ids.get(key);
    if (id !== undefined) this.#keys.delete(id);
    this.#ids.delete(key);
  }
}

/** A Loro ID is `<counter>@<peer>`. */
function byPeer(a: TreeID, b: TreeID): number {
  const rank = (key: TreeID) => {
    const [counter = "", peer = ""] = key.split("@");
    return (BigInt(peer) << 32n) + BigInt(counter);
  };
  return rank(a) < rank(b) ? -1 : 1;
}
