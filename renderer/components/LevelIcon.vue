<script setup lang="ts">
import { CircleCheck, CircleX, Info, TriangleAlert } from '@lucide/vue';
import type { Level } from '../../shared/project/item.ts';

const { size = 16 } = defineProps<{ level: Level | 'info'; size?: number }>();

/** Each level has its own shape, so that none rests on colour alone. */
const LOOKS = {
  pass: { icon: CircleCheck, label: 'Pass', colour: 'var(--pass)' },
  warn: { icon: TriangleAlert, label: 'Warning', colour: 'var(--warn)' },
  fail: { icon: CircleX, label: 'Fail', colour: 'var(--fail)' },
  info: { icon: Info, label: 'Note', colour: 'var(--accent)' },
};
</script>

<template>
  <component
    :is="LOOKS[level].icon"
    role="img"
    :size="size"
    :aria-label="LOOKS[level].label"
    :style="{ color: LOOKS[level].colour }"
  />
</template>
