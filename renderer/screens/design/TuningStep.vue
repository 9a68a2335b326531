<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { trendChart } from '../../../shared/charts/run-charts.ts';
import { formatNumber, formatQuantity } from '../../../shared/units.ts';
import { spokenDuration } from '../../../shared/wording.ts';
import ChartView from '../../components/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import QueryView from '../../components/QueryView.vue';
import SliderField from '../../components/SliderField.vue';
import StatTile from '../../components/StatTile.vue';
import { useQuery } from '../../composables/use-query.ts';
import { type Draft, specOf } from './draft.ts';
import MethodFields from './MethodFields.vue';
import WeightFields from './WeightFields.vue';

const { modelId } = defineProps<{ modelId: number }>();
const draft = defineModel<Draft>({ required: true });

const preview = useQuery('designs.preview', () => ({ model: modelId, spec: specOf(draft.value) }));
const chart = computed(
  () => preview.data && trendChart('Step preview', [{ title: 'NMPC', run: preview.data.run }]),
);
const isSpeedOverruled = computed(
  () => !!draft.value.kept.R || draft.value.inputs.every(({ weight }) => weight),
);

function useKnob(): void {
  draft.value.kept.R = undefined;
  for (const input of draft.value.inputs) input.weight = undefined;
}

const tiles = computed(() => {
  if (!preview.data) return [];
  const { scores, inputs } = preview.data.run;
  const settling = Math.max(...scores.outputs.map(({ settlingTime }) => settlingTime ?? Infinity));
  return [
    { label: 'Settles in', value: settling < Infinity ? spokenDuration(settling) : 'Not yet' },
    {
      label: 'Overshoot',
      value: `${formatNumber(Math.round(Math.max(...scores.outputs.map(({ overshoot }) => overshoot))))} %`,
    },
    ...inputs.map(({ name, unit }, i) => ({
      label: `Travel of ${name}`,
      value: formatQuantity(scores.travel[i], unit, 3),
    })),
  ];
});
</script>

<template>
  <div class="sidebar-layout">
    <PanelCard title="Tuning">
      <SliderField
        v-model="draft.speed"
        label="Response"
        :ends="['Calm', 'Fast']"
        :disabled="isSpeedOverruled"
        :hint="
          isSpeedOverruled
            ? 'Move weights were given, and they overrule this knob.'
            : 'Faster moves the valves more, and forgives less model error.'
        "
      />
      <NButton v-if="isSpeedOverruled" size="small" @click="useKnob"
        >Drop them and use the knob</NButton
      >
      <SliderField
        v-model="draft.sensorTrust"
        label="When model and sensor disagree"
        :ends="['Trust the model', 'Trust the sensor']"
        hint="Trusting the sensor corrects the model sooner, but forgives less dead time and noise."
      />
      <WeightFields v-model="draft" :defaults="preview.data?.spec" />
      <MethodFields v-model="draft" />
    </PanelCard>
    <div class="stack">
      <QueryView :query="preview" waiting="Running a step">
        <div class="columns" style="--column: 130px">
          <StatTile v-for="tile in tiles" :key="tile.label" v-bind="tile" />
        </div>
        <ChartView
          v-if="chart"
          :chart="chart"
          hint="A set-point step, then an upset, on the model with a little noise. A preview is not certified."
        />
      </QueryView>
    </div>
  </div>
</template>
