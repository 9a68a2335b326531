<script setup lang="ts">
defineProps<{ label: string; value: string; note?: string }>();
</script>

<template>
  <div class="tile">
    <p class="small muted">{{ label }}</p>
    <p class="value">{{ value }}</p>
    <p v-if="note" class="small muted">{{ note }}</p>
  </div>
</template>

<style scoped>
.tile {
  min-width: 110px;
}

.small {
  font-size: 12px;
}

.value {
  font-size: 18px;
  font-weight: 600;
  line-height: 1.35;
}
</style>
