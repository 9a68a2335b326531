<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import { onKeyStroke } from '@vueuse/core';
import { NButton } from 'naive-ui';

const props = defineProps<{ label: string; disabled: boolean; busy: boolean }>();
const emit = defineEmits<{ next: [] }>();

onKeyStroke(
  (event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey),
  () => !props.disabled && !props.busy && emit('next'),
);
</script>

<template>
  <NButton
    type="primary"
    icon-placement="right"
    title="Ctrl+Enter"
    :disabled="disabled"
    :loading="busy"
    @click="emit('next')"
  >
    <template #icon><ArrowRight :size="15" /></template>
    {{ label }}
  </NButton>
</template>
