<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue';
import { themeSchema } from '../../shared/api/app.ts';
import { api } from '../api/api.ts';
import ActionMenu from '../components/ActionMenu.vue';
import IconButton from '../components/IconButton.vue';
import { useAppStore } from '../stores/app.ts';

const LABELS = { system: 'As the system', light: 'Light', dark: 'Dark' };

const app = useAppStore();
const actions = themeSchema.options.map((theme) => ({
  label: LABELS[theme],
  run: () => api.call('app.setTheme', { theme }),
}));
</script>

<template>
  <ActionMenu :actions="actions">
    <IconButton label="Theme" :icon="app.theme === 'dark' ? Moon : Sun" />
  </ActionMenu>
</template>
