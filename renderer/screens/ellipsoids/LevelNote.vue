<script setup lang="ts">
import { computed } from 'vue';
import type { SetsView } from '../../../shared/formats/sets.ts';
import { formatNumber, formatQuantity } from '../../../shared/units.ts';
import StatusNote from '../../components/StatusNote.vue';

const { view } = defineProps<{ view: SetsView }>();

const extent = computed(() => {
  const { name, unit } = view.plane.output;
  const values = view.sets[0].inPlane.y;
  return `It holds ${name} from ${formatNumber(Math.min(...values))} to ${formatQuantity(Math.max(...values), unit)}`;
});
</script>

<template>
  <StatusNote
    v-if="view.gamma > 0"
    :level="view.warnings.length > 0 ? 'warn' : 'pass'"
    :title="
      view.limit
        ? `Certified. The limit that binds the terminal set is ${view.limit}.`
        : 'Certified, and no limit binds the terminal set.'
    "
  >
    {{ extent }} (γ = {{ formatNumber(view.gamma, 3) }}, region {{ view.region }}).
    {{ view.warnings.join(' ') }}
  </StatusNote>
  <StatusNote v-else level="warn" :title="`Not certified: this set point is beyond ${view.limit}.`">
    Move it back into the certified range, or design with wider limits.
    {{ view.warnings.join(' ') }}
  </StatusNote>
</template>
