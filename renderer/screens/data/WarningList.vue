<script setup lang="ts">
import { onScreen } from './wording.ts';

defineProps<{ warnings: string[] }>();
</script>

<template>
  <ul>
    <li v-for="warning in warnings" :key="warning">{{ onScreen(warning) }}</li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0;
  padding-left: 18px;
  overflow-wrap: anywhere;
}
</style>
