<script setup lang="ts">
import type { Level } from '../../shared/project/item.ts';
import LevelIcon from './LevelIcon.vue';

defineProps<{
  level: Level | 'info';
  title?: string;
  /** What to try next. */
  remedy?: string;
  /** `headline` leads a page; `plain` is an entry of a list. */
  look?: 'headline' | 'plain';
}>();
defineSlots<{ default?(): unknown; actions?(): unknown }>();
</script>

<template>
  <div
    class="note"
    :class="look"
    :style="{ '--tint': `var(--${level === 'info' ? 'accent' : level})` }"
    :role="level === 'fail' && look !== 'plain' ? 'alert' : undefined"
  >
    <LevelIcon :level="level" :size="look === 'headline' ? 20 : 16" />
    <div class="text">
      <p v-if="title" class="title">{{ title }}</p>
      <div v-if="$slots.default" :class="{ muted: look === 'plain' && title }"><slot /></div>
      <p v-if="remedy"><span class="title-word">What to try:</span> {{ remedy }}</p>
    </div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.note {
  display: flex;
  gap: 10px;
}

.note:not(.plain) {
  padding: 10px 14px;
  border: 1px solid color-mix(in srgb, var(--tint) 30%, var(--panel));
  border-radius: 8px;
  background: color-mix(in srgb, var(--tint) 7%, var(--panel));
}

.note > svg {
  margin-top: 2px;
}

.text {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.title,
.title-word {
  font-weight: 600;
}

.plain .title {
  font-weight: 500;
}

.headline .title {
  font-size: 16px;
}

.actions {
  align-self: center;
}
</style>
