// Vue maps over the type of what it holds. The result must still be a tree or a node.
import { duplicate } from "@copse/algorithms";
import { createHistory, Tree, type TreeNode, watchChildIds, watchData } from "@copse/core";
import { stringify } from "@copse/json";
import { defineStore, storeToRefs } from "pinia";
import { derived, fromStore, get } from "svelte/store";
import { expectTypeOf } from "vitest";
import { reactive, ref } from "vue";

interface Item {
  name: string;
}

const tree = new Tree<Item>();
stringify(ref(tree).value);
duplicate(ref(tree.node("a")).value);

const state = reactive({ tree, selection: [tree.node("a")] });
state.tree.moveToGap(state.selection, null, 0);
export const held: [Tree<Item>, TreeNode<Item>[]] = [state.tree, state.selection];

const store = defineStore("outline", {
  state: () => ({ tree, selected: tree.getNode("a") }),
  actions: {
    save(): string {
      return stringify(this.tree);
    },
  },
})();
createHistory(store.tree);
store.tree = tree.clone();
store.selected?.moveTo(store.tree.root());
expectTypeOf(store.selected?.data().name).toEqualTypeOf<string | undefined>();
expectTypeOf(watchData(store.tree, "a").get()?.name).toEqualTypeOf<string | undefined>();
expectTypeOf(duplicate(storeToRefs(store).tree.value.node("a"))).toEqualTypeOf<TreeNode<Item>>();

const ids = watchChildIds(tree);
expectTypeOf(get(ids)).toEqualTypeOf<readonly string[]>();
expectTypeOf(fromStore(ids).current).toEqualTypeOf<readonly string[]>();
expectTypeOf(get(derived(ids, ({ length }) => length))).toEqualTypeOf<number>();
