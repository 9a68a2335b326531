<script setup lang="ts">
import type { Level } from '../../shared/project/item.ts';
import LevelIcon from './LevelIcon.vue';

export interface WizardStep {
  key: string;
  title: string;
  /** Cannot be jumped to yet. */
  disabled?: boolean;
  /** Shown in place of its number. */
  level?: Level;
}

defineProps<{ steps: WizardStep[]; frozen: boolean }>();
const current = defineModel<string>({ required: true });
</script>

<template>
  <ol aria-label="Steps">
    <li v-for="(step, index) in steps" :key="step.key">
      <button
        class="plain-button"
        :aria-current="step.key === current ? 'step' : undefined"
        :disabled="step.key !== current && (step.disabled || frozen)"
        @click="current = step.key"
      >
        <LevelIcon v-if="step.level" :level="step.level" :size="20" aria-hidden="true" />
        <span v-else class="number" aria-hidden="true">{{ index + 1 }}</span>
        {{ step.title }}
      </button>
    </li>
  </ol>
</template>

<style scoped>
ol,
li,
button {
  display: flex;
  align-items: center;
  gap: 6px;
}

ol {
  flex-wrap: wrap;
  margin: 0 0 0 -6px;
  padding: 0;
}

li + li::before {
  content: '';
  width: 20px;
  border-top: 1px solid var(--strong-line);
}

button {
  padding: 4px 12px 4px 6px;
  border-radius: 14px;
  font-weight: 500;
}

button:hover:enabled {
  background: var(--hover);
}

button:disabled {
  color: var(--muted);
  cursor: default;
}

button[aria-current]:enabled {
  background: var(--accent-soft);
  color: var(--accent);
}

.number {
  width: 20px;
  border: 1px solid var(--strong-line);
  border-radius: 50%;
  font-size: 11px;
  line-height: 18px;
  text-align: center;
}

[aria-current] .number {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--panel);
}
</style>
