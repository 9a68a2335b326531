<script setup lang="ts">
import { X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import IconButton from '../components/IconButton.vue';
import LevelIcon from '../components/LevelIcon.vue';
import { attempt, type Notice, useNoticeStore } from '../stores/notices.ts';

const store = useNoticeStore();

function act(notice: Notice): void {
  store.dismiss(notice);
  void attempt(() => notice.action?.run());
}
</script>

<template>
  <div class="notices" aria-live="polite">
    <div
      v-for="notice in store.notices"
      :key="notice.text"
      class="notice"
      :role="notice.isError ? 'alert' : 'status'"
    >
      <LevelIcon :level="notice.isError ? 'fail' : 'info'" />
      <p>{{ notice.text }}</p>
      <NButton v-if="notice.action" size="small" type="primary" secondary @click="act(notice)">
        {{ notice.action.label }}
      </NButton>
      <IconButton label="Dismiss" :icon="X" @click="store.dismiss(notice)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 58px;
  left: 50%;
  z-index: 3000;
  display: grid;
  justify-items: center;
  gap: 8px;
  translate: -50%;
}

.notice {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 8px 8px 8px 14px;
  border: 1px solid var(--field-line);
  border-radius: 8px;
  background: var(--field);
  box-shadow: 0 6px 24px rgb(0 0 0 / 20%);
}
</style>
