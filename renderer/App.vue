<script setup lang="ts">
import { darkTheme, NConfigProvider, NDialogProvider } from 'naive-ui';
import { watchEffect } from 'vue';
import AppFrame from './frame/AppFrame.vue';
import { componentTheme, cssVariables } from './frame/theme.ts';
import { useAppStore } from './stores/app.ts';

const app = useAppStore();

watchEffect(() => {
  const { style, dataset } = document.documentElement;
  for (const [name, value] of Object.entries(cssVariables(app.theme))) {
    style.setProperty(`--${name}`, value);
  }
  style.colorScheme = dataset.theme = app.theme;
});

watchEffect(() => {
  document.title = app.state.project ? `${app.state.project.name} – Velform` : 'Velform';
});
</script>

<template>
  <NConfigProvider
    abstract
    preflight-style-disabled
    :theme="app.theme === 'dark' ? darkTheme : null"
    :theme-overrides="componentTheme(app.theme)"
  >
    <NDialogProvider><AppFrame /></NDialogProvider>
  </NConfigProvider>
</template>
