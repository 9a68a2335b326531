<script setup lang="ts">
import type { TraceStep } from '../../../shared/formats/design.ts';
import { formatFigure } from '../../../shared/verification.ts';
import StatusNote from '../../components/StatusNote.vue';

defineProps<{ steps: TraceStep[] }>();
</script>

<template>
  <p v-if="steps.length === 0" class="muted">
    This design was made elsewhere, and did not record its steps.
  </p>
  <StatusNote
    v-for="(step, index) in steps"
    :key="index"
    :level="step.outcome === 'done' ? 'pass' : 'info'"
    :title="step.title"
    look="plain"
  >
    {{ step.text }}
    <dl>
      <div v-for="{ label, values } in step.figures" :key="label">
        <dt>{{ label }}</dt>
        <dd>{{ formatFigure(values) }}</dd>
      </div>
    </dl>
  </StatusNote>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 6px;
  margin: 4px 0 0;
}

dl > div {
  display: flex;
  gap: 8px;
  padding: 1px 8px;
  border: 1px solid var(--line);
  border-radius: 4px;
  font-size: 12px;
}

dd {
  margin: 0;
  color: var(--ink);
  font-variant-numeric: tabular-nums;
}
</style>
