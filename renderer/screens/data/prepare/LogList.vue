<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { MAX_LOGS } from '../../../../shared/formats/preparation.ts';
import IconButton from '../../../components/IconButton.vue';
import PanelCard from '../../../components/PanelCard.vue';
import SelectField from '../../../components/SelectField.vue';
import { useProjectStore } from '../../../stores/project.ts';

const props = defineProps<{ logs: number[] }>();
/** The log whose tags and trends are in view. */
const current = defineModel<number>({ required: true });
defineEmits<{ add: [log: number]; remove: [log: number] }>();

const project = useProjectStore();
const others = computed(() => project.ofKind('log').filter(({ id }) => !props.logs.includes(id)));
const options = computed(() => [
  { value: 0, label: 'Add a log…' },
  ...others.value.map(({ id, name }) => ({ value: id, label: name })),
]);
</script>

<template>
  <PanelCard
    v-if="logs.length > 1 || others.length > 0"
    title="Logs"
    hint="Several logs can train one model."
  >
    <div>
      <div v-for="log in logs" :key="log" class="log" :class="{ current: log === current }">
        <button
          class="plain-button ellipsis"
          :aria-pressed="log === current"
          @click="current = log"
        >
          {{ project.item(log)?.name }}
        </button>
        <IconButton
          v-if="logs.length > 1"
          :label="`Leave out ${project.item(log)?.name}`"
          :icon="X"
          @click="$emit('remove', log)"
        />
      </div>
    </div>
    <SelectField
      v-if="others.length > 0 && logs.length < MAX_LOGS"
      :key="logs.length"
      label="Add a log"
      hide-label
      :options="options"
      :model-value="0"
      @update:model-value="$event && $emit('add', $event)"
    />
  </PanelCard>
</template>

<style scoped>
.log {
  display: flex;
  border-radius: 6px;
}

.log > .plain-button {
  flex: 1;
  padding: 4px 8px;
}

.current {
  background: var(--accent-soft);
}
</style>
