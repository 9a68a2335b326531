<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Chart } from '../../../shared/charts/chart.ts';
import { radiusAxis, setpointAxis } from '../../../shared/charts/set-charts.ts';
import type { Spec } from '../../../shared/formats/spec.ts';
import { counted } from '../../../shared/wording.ts';
import ChartView from '../../components/ChartView.vue';
import JobProgress from '../../components/JobProgress.vue';
import PanelCard from '../../components/PanelCard.vue';
import StatusNote from '../../components/StatusNote.vue';
import { useJob } from '../../composables/use-job.ts';

const { modelId, spec } = defineProps<{ modelId: number; spec: Spec }>();

const TITLES = { convex: 'Convex method', stepwise: 'Stepwise method' };
const job = useJob('designs.compareMethods', JSON.stringify([modelId, spec]));

const chart = computed((): Chart | undefined => {
  const found = (job.result ?? []).filter((outcome) => 'profile' in outcome);
  if (found.length === 0) return undefined;
  const series = found.map(({ method, profile }) => ({
    kind: 'line' as const,
    name: TITLES[method],
    x: profile.setpoint,
    y: profile.radius,
  }));
  return {
    title: 'Size of the terminal set',
    x: setpointAxis(found[0].profile.output),
    panels: [{ y: radiusAxis(found[0].profile), series }],
  };
});
</script>

<template>
  <PanelCard
    title="Convex against stepwise"
    hint="Both methods on this model and these settings. To keep the other one, choose it under Tuning."
  >
    <template #actions>
      <NButton size="small" :loading="job.running" @click="job.start({ model: modelId, spec })"
        >Compare the methods</NButton
      >
    </template>
    <template v-for="outcome in job.result" :key="outcome.method">
      <StatusNote
        v-if="'diagnosis' in outcome"
        level="fail"
        look="plain"
        :title="TITLES[outcome.method]"
        >{{ outcome.diagnosis.reason }}</StatusNote
      >
      <StatusNote v-else level="pass" look="plain" :title="TITLES[outcome.method]"
        >{{ outcome.headline }}, in {{ counted(outcome.regions, 'region') }}.</StatusNote
      >
    </template>
  </PanelCard>
  <JobProgress :job="job" title="Comparing the methods" />
  <ChartView v-if="chart" :chart="chart" />
</template>
