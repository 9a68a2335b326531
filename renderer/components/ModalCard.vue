<script setup lang="ts">
import { NModal } from 'naive-ui';

/** Shown for as long as it is mounted. `ownFocus` is for content that places the focus itself. */
defineProps<{ title: string; ownFocus?: boolean }>();
defineEmits<{ close: [] }>();
defineSlots<{ default(): unknown; buttons(): unknown }>();
</script>

<template>
  <NModal
    show
    preset="card"
    size="small"
    style="width: 560px"
    :title="title"
    :auto-focus="!ownFocus"
    @update:show="$emit('close')"
  >
    <div class="stack">
      <slot />
      <div class="row buttons"><slot name="buttons" /></div>
    </div>
  </NModal>
</template>

<style scoped>
.buttons {
  justify-content: flex-end;
}
</style>
