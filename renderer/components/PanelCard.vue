<script setup lang="ts">
defineProps<{ title?: string; hint?: string }>();
defineSlots<{ default(): unknown; actions?(): unknown }>();
</script>

<template>
  <section class="card stack" :aria-label="title">
    <header v-if="title">
      <div>
        <h2>{{ title }}</h2>
        <p v-if="hint" class="muted">{{ hint }}</p>
      </div>
      <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
    </header>
    <slot />
  </section>
</template>

<style scoped>
.card {
  gap: 10px;
  padding: 12px 14px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
}

header {
  display: flex;
  align-items: flex-start;
  justify-content: space-between;
  gap: 12px;
}

header p {
  font-size: 12px;
}

.actions {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
  margin: -3px -4px -3px 0;
}
</style>
