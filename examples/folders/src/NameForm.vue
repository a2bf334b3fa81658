<script setup lang="ts">
import { watchData } from "@copse/core";
import { computed, nextTick, useTemplateRef, watch } from "vue";
import { draft, saveDraft } from "./draft";
import { tree } from "./store";
import { useWatch } from "./use-watch";

const folder = useWatch(() => watchData(tree, draft.value?.id ?? undefined));

const caption = computed(() => {
  if (draft.value?.id === null) return "New folder";
  if (!folder.value) return "That folder is gone. Add at the top level";
  return `${draft.value?.action === "add" ? "New folder in" : "Rename"} “${folder.value.name}”`;
});

const input = useTemplateRef("input");
watch(draft, () => nextTick(() => input.value?.select()));
</script>

<template>
  <form v-if="draft" @submit.prevent="saveDraft" @keydown.esc="draft = undefined">
    <label for="name">{{ caption }}</label>
    <input id="name" ref="input" v-model="draft.name" autocomplete="off" />
    <button type="submit">Save</button>
    <button type="button" @click="draft = undefined">Cancel</button>
  </form>
</template>
