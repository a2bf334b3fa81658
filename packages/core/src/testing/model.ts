/**
 * The spec as plainly as it can be written, to test the real tree against: child arrays, recursion
 * and copies, with nothing imported. A refused edit throws its error code.
 */
export class Model {
  children = new Map([[null, []]]);
  data = new Map();

  parent(id) {
    return [...this.children].find(([, children]) => children.includes(id))[0];
  }

  depthFirst(id = null) {
    return [id, ...this.children.get(id).flatMap((child) => this.depthFirst(child))];
  }

  postOrder(id = null) {
    return [...this.children.get(id).flatMap((child) => this.postOrder(child)), id];
  }

  breadthFirst(level = [null]) {
    if (!level.length) return [];
    return [...level, ...this.breadthFirst(level.flatMap((id) => this.children.get(id)))];
  }

  records(parent = null) {
    return this.children
      .get(parent)
      .flatMap((id, index) => [
        { id, parent, data: this.data.get(id), index },
        ...this.records(id),
      ]);
  }

  /** Runs edits as a transaction. */
  apply(edits) {
    const { children, data } = this;
    this.children = new Map([...children].map(([id, list]) => [id, [...list]]));
    this.data = new Map(data);
    try {
      for (const edit of edits) this[edit.op](edit);
    } catch (code) {
      Object.assign(this, { children, data });
      throw code;
    }
  }

  create({ id, parent, index, data = null }) {
    this.#need(parent);
    if (this.children.has(id)) throw "duplicate_id";
    this.children.set(id, []);
    this.data.set(id, data);
    this.#insert([id], parent, index);
  }

  move({ id, parent, index }) {
    this.#need(id, parent);
    if (this.depthFirst(id).includes(parent)) throw "invalid_operation";
    this.#take(id);
    this.#insert([id], parent, index);
  }

  beside({ id, other, after }) {
    this.#need(id, other);
    if (this.depthFirst(id).includes(other)) throw "invalid_operation";
    this.#take(id);
    const parent = this.parent(other);
    this.#insert([id], parent, this.children.get(parent).indexOf(other) + (after ? 1 : 0));
  }

  gap({ ids, parent, gap }) {
    this.#need(...ids, parent);
    const carried = ids.flatMap((id) => this.depthFirst(id).slice(1));
    if (ids.includes(parent) || carried.includes(parent)) throw "invalid_operation";
    const moving = this.depthFirst().filter((id) => ids.includes(id) && !carried.includes(id));
    const before = this.children.get(parent).slice(0, Math.max(gap, 0));
    for (const id of moving) this.#take(id);
    this.#insert(moving, parent, before.filter((id) => !moving.includes(id)).length);
  }

  set({ id, data }) {
    this.#need(id);
    this.data.set(id, data);
  }

  delete({ id, strategy = "refuse", inPlace }) {
    this.#need(id);
    const children = this.children.get(id);
    if (children.length && strategy === "refuse") throw "has_children";
    if (strategy === "reattach") {
      const parent = this.parent(id);
      this.children.set(id, []);
      this.#insert(children, parent, inPlace ? this.children.get(parent).indexOf(id) : undefined);
    }
    const gone = this.depthFirst(id);
    this.#take(id);
    for (const each of gone) this.children.delete(each);
  }

  #need(...ids) {
    if (!ids.every((id) => this.children.has(id))) throw "not_found";
  }

  #take(id) {
    const siblings = this.children.get(this.parent(id));
    siblings.splice(siblings.indexOf(id), 1);
  }

  #insert(ids, parent, index = Infinity) {
    this.children.get(parent).splice(Math.max(index, 0), 0, ...ids);
  }
}
