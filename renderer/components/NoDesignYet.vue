<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { useNavigation } from '../composables/use-navigation.ts';
import { useProjectStore } from '../stores/project.ts';
import EmptyState from './EmptyState.vue';

defineProps<{ title: string }>();

const { go } = useNavigation();
const project = useProjectStore();
</script>

<template>
  <EmptyState
    :icon="SlidersHorizontal"
    :title="title"
    text="Design a controller on a model first, and come back here."
  >
    <NButton type="primary" @click="go('design', { from: project.ofKind('model').at(-1)?.id })"
      >Go to Design</NButton
    >
  </EmptyState>
</template>
