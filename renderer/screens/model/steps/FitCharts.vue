<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Range } from '../../../../shared/charts/chart.ts';
import type { Comparison } from '../../../../shared/formats/model-review.ts';
import type { ModelFile } from '../../../../shared/formats/model.ts';
import { formatFits } from '../../../../shared/model-wording.ts';
import { formatQuantity } from '../../../../shared/units.ts';
import ChartView from '../../../components/ChartView.vue';
import StatTile from '../../../components/StatTile.vue';
import { comparisonChart, residualChart } from '../charts/fit-charts.ts';

const props = defineProps<{
  model: ModelFile;
  runs: Comparison[];
  fit: number[];
  rmse?: number[];
  linearFit?: number[];
}>();

const range = shallowRef<Range>();
const comparison = computed(() => comparisonChart(props.model, props.runs));
const residuals = computed(() => residualChart(props.model, props.runs));

function noteOn(i: number): string {
  const { rmse, linearFit, model } = props;
  const error = rmse && `RMS error ${formatQuantity(rmse[i], model.outputs[i].unit, 3)}`;
  const linear = linearFit && `linear model ${formatFits([linearFit[i]])}`;
  return [error, linear].filter(Boolean).join(' · ');
}
</script>

<template>
  <div class="columns tiles">
    <StatTile
      v-for="({ name }, i) in model.outputs"
      :key="name"
      :label="`Fit of ${name}`"
      :value="formatFits([fit[i]])"
      :note="noteOn(i)"
    />
  </div>
  <ChartView
    v-model:range="range"
    :chart="comparison"
    hint="Only the shaded stretches count towards the fit."
  />
  <ChartView
    v-model:range="range"
    :chart="residuals"
    hint="Measured minus predicted. Even noise is good; spikes at steps point to a wrong dead time, and slow waves to a disturbance."
  />
</template>

<style scoped>
.tiles {
  --column: 200px;
}
</style>
