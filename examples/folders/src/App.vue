<script setup lang="ts">
import { draft, startDraft } from "./draft";
import Folders from "./Folders.vue";
import NameForm from "./NameForm.vue";
import {
  canRedo,
  canUndo,
  history,
  isOffline,
  pending,
  refusals,
  saveStatus,
  status,
} from "./store";

const STATUSES = { offline: "Not connected", "catching-up": "Catching up", "in-step": "Connected" };

window.addEventListener("beforeunload", (event) => {
  const isTyping = draft.value?.name !== draft.value?.original;
  if (isTyping || (pending.value > 0 && saveStatus.value !== "saved")) event.preventDefault();
});
</script>

<template>
  <header>
    <h1>Shared folders</h1>
    <span role="status" :class="status">
      {{ STATUSES[status] }} · {{ pending }} pending{{ saveStatus === "saving" ? " · saving" : "" }}
    </span>
    <label><input v-model="isOffline" type="checkbox" /> Work offline</label>
  </header>
  <nav>
    <button type="button" @click="startDraft('add', null)">New folder</button>
    <button type="button" :disabled="!canUndo" @click="history.undo()">Undo</button>
    <button type="button" :disabled="!canRedo" @click="history.redo()">Redo</button>
  </nav>
  <Folders />
  <p class="hint">Drag a folder into or between others. Two in one place can’t share a name.</p>
  <footer>
    <p v-if="saveStatus === 'failed'" role="alert">
      Not saved in this browser: its storage is full or blocked. Keep this tab open until nothing is
      pending.
    </p>
    <p v-for="(refusal, at) in refusals" :key="at" role="alert">
      <span>{{ refusal }}</span>
      <button type="button" @click="refusals.splice(at, 1)">Dismiss</button>
    </p>
    <NameForm />
  </footer>
</template>
