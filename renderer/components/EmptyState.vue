<script setup lang="ts">
import { Inbox } from '@lucide/vue';
import type { Component } from 'vue';

/** `text` says what to do next, and the slot holds the buttons that do it. */
defineProps<{ title: string; text: string; icon?: Component }>();
</script>

<template>
  <div class="empty">
    <span class="badge"><component :is="icon ?? Inbox" :size="26" :stroke-width="1.6" /></span>
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <div class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 6px;
  max-width: 460px;
  margin: auto;
  padding: 32px 16px;
  text-align: center;
}

.badge {
  display: flex;
  margin-bottom: 6px;
  padding: 14px;
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent);
}

h2 {
  font-size: 15px;
}

.row {
  justify-content: center;
  margin-top: 10px;
}
</style>
