<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Range } from '../../../../shared/charts/chart.ts';
import type { Comparison } from '../../../../shared/formats/model-review.ts';
import { driversOf, type ModelFile } from '../../../../shared/formats/model.ts';
import ChartView from '../../../components/ChartView.vue';
import { comparisonChart, residualChart } from '../../../../shared/charts/fit-charts.ts';

const props = defineProps<{ model: ModelFile; runs: Comparison[] }>();

const range = shallowRef<Range>();
const comparison = computed(() => comparisonChart(props.model, props.runs));
const residuals = computed(() => residualChart(props.model, props.runs));
const height = computed(
  () => 50 + 150 * props.model.outputs.length + 65 * driversOf(props.model).length,
);
</script>

<template>
  <ChartView
    v-model:range="range"
    :chart="comparison"
    :height="height"
    hint="Only the shaded stretches count towards the fit."
  />
  <ChartView
    v-model:range="range"
    :chart="residuals"
    hint="Measured minus predicted. Even noise is good; spikes at steps point to a wrong dead time, and slow waves to a disturbance."
  />
</template>
