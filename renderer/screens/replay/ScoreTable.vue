<script setup lang="ts">
import { Download } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { TitledRun } from '../../../shared/charts/run-charts.ts';
import { scoreTable } from '../../../shared/run-tables.ts';
import { api } from '../../api/api.ts';
import { saveFile } from '../../api/files.ts';
import PanelCard from '../../components/PanelCard.vue';
import { attempt } from '../../stores/notices.ts';

const { runs } = defineProps<{ runs: (TitledRun & { id: number })[] }>();

const rows = computed(() =>
  scoreTable(
    runs.map(({ run }) => run),
    runs.map(({ title }) => title),
  ),
);

function saveCsv(): void {
  void attempt(async () => saveFile(await api.call('replay.exportCsv', { id: runs[0].id })));
}
</script>

<template>
  <PanelCard
    title="Scores"
    hint="IAE is the integral of the absolute error. Offset is the worst error left at the end of a stretch."
  >
    <template #actions>
      <NButton size="small" @click="saveCsv">
        <template #icon><Download :size="15" /></template>
        Save this run as CSV
      </NButton>
    </template>
    <table class="table">
      <thead>
        <tr>
          <th v-for="(title, j) in rows[0]" :key="j" :class="{ number: j > 0 }" scope="col">
            {{ title }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([label, ...cells], i) in rows.slice(1)" :key="i">
          <th scope="row">{{ label }}</th>
          <td v-for="(cell, j) in cells" :key="j" class="number">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>
