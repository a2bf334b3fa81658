<script setup lang="ts">
import { watchSnapshot } from "@copse/core";
import { computed, ref } from "vue";
import { draft, startDraft } from "./draft";
import { tree } from "./store";
import { useWatch } from "./use-watch";

const root = useWatch(() => watchSnapshot(tree));

// One flat list, made by a loop: nested components would overflow the stack on a deep tree.
const rows = computed(() => {
  const rows = [];
  const stack = (root.value?.children ?? []).map((node) => ({ node, level: 1 })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, level } = top;
    rows.push({ id: String(node.id), name: node.data?.name, level });
    for (const child of node.children.toReversed()) stack.push({ node: child, level: level + 1 });
  }
  return rows;
});

const dragged = ref<string>();
const target = ref<{ id: string; place: "before" | "into" | "after" }>();

/** Asked again at the drop, as someone else may move or delete either folder at any time. */
function movableTo(id: string) {
  const node = dragged.value === undefined ? undefined : tree.getNode(dragged.value);
  return node && tree.hasNode(id) && !node.contains(id) ? node : undefined;
}

function onDragOver(event: DragEvent, id: string) {
  if (!movableTo(id)) return;
  event.preventDefault();
  const { top, height } = (event.currentTarget as Element).getBoundingClientRect();
  const y = (event.clientY - top) / height;
  target.value = { id, place: y < 0.25 ? "before" : y > 0.75 ? "after" : "into" };
}

function onDrop() {
  if (!target.value) return;
  const { id, place } = target.value;
  const node = movableTo(id);
  if (place === "before") node?.moveBefore(id);
  else if (place === "after") node?.moveAfter(id);
  else node?.moveTo(id);
}

function onDragEnd() {
  dragged.value = undefined;
  target.value = undefined;
}
</script>

<template>
  <ul v-if="rows.length" aria-label="Folders">
    <li
      v-for="{ id, name, level } in rows"
      :key="id"
      :aria-level="level"
      :style="{ '--level': level }"
      :class="[target?.id === id && target.place, { chosen: draft?.id === id }]"
      draggable="true"
      @dragstart="dragged = id"
      @dragenter="onDragOver($event, id)"
      @dragover="onDragOver($event, id)"
      @dragleave="target?.id === id && (target = undefined)"
      @drop.prevent="onDrop"
      @dragend="onDragEnd"
    >
      <span class="name" :title="name" @dblclick="startDraft('rename', id, name)">{{ name }}</span>
      <button type="button" @click="startDraft('add', id)">Add</button>
      <button type="button" @click="startDraft('rename', id, name)">Rename</button>
      <button type="button" @click="tree.node(id).delete('cascade')">Delete</button>
    </li>
  </ul>
  <p v-else class="hint">No folders yet.</p>
</template>
