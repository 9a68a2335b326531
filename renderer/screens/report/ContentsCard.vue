<script setup lang="ts">
import { NCheckbox } from 'naive-ui';
import { computed, type WritableComputedRef } from 'vue';
import type { ReportItems } from '../../../shared/api/reports.ts';
import { SECTION_TITLES, type SectionName, SECTIONS } from '../../../shared/formats/report.ts';
import type { Item } from '../../../shared/project/item.ts';
import PanelCard from '../../components/PanelCard.vue';
import SelectField from '../../components/SelectField.vue';
import { useProjectStore } from '../../stores/project.ts';

/** `empty` are the chosen sections that have nothing to show. */
defineProps<{ empty: SectionName[] }>();
const sections = defineModel<SectionName[]>('sections', { required: true });
const items = defineModel<ReportItems>('items', { required: true });

const NONE = 0;

const project = useProjectStore();

function choice(key: 'scenario' | 'study'): WritableComputedRef<number | undefined> {
  return computed({
    get: () => items.value[key] ?? NONE,
    set: (id) => (items.value = { ...items.value, [key]: id || undefined }),
  });
}

function optionsOf(none: string, some: Item[]): { value: number; label: string }[] {
  return [
    { value: NONE, label: none },
    ...some.map(({ id, name }) => ({ value: id, label: name })),
  ];
}

function toggle(name: SectionName, isOn: boolean): void {
  sections.value = SECTIONS.filter((other) =>
    other === name ? isOn : sections.value.includes(other),
  );
}

const [scenario, study] = [choice('scenario'), choice('study')];
</script>

<template>
  <PanelCard title="After page one">
    <div class="sections">
      <NCheckbox
        v-for="name in SECTIONS"
        :key="name"
        size="small"
        :checked="sections.includes(name)"
        @update:checked="toggle(name, $event)"
      >
        {{ SECTION_TITLES[name] }}
        <span v-if="empty.includes(name)" class="muted">(empty)</span>
      </NCheckbox>
    </div>
    <SelectField
      v-model="scenario"
      label="Scenario of the runs"
      :options="optionsOf('Standard steps on the model', project.ofKind('scenario'))"
    />
    <SelectField
      v-model="study"
      label="Robustness study"
      :options="optionsOf('None', project.madeFrom(items.design, 'study'))"
    />
  </PanelCard>
</template>

<style scoped>
.sections {
  display: grid;
}
</style>
