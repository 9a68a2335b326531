<script setup lang="ts">
import type { LogSummary } from '../../../../shared/api/data.ts';
import { formatNumber, tagLabel } from '../../../../shared/units.ts';
import PanelCard from '../../../components/PanelCard.vue';

defineProps<{ summary: LogSummary; rows: number[][] }>();

const shown = (value: number): string => (Number.isFinite(value) ? formatNumber(value, 7) : '–');
</script>

<template>
  <PanelCard title="What is read">
    <div class="scroller" tabindex="0" role="group" aria-label="The first rows">
      <table class="table">
        <thead>
          <tr>
            <th class="number">{{ summary.hasTime ? 'Time [s]' : 'Sample' }}</th>
            <th v-for="tag in summary.tags" :key="tag.name" class="number">{{ tagLabel(tag) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, k) in rows" :key="k">
            <td v-for="(value, j) in row" :key="j" class="number">{{ shown(value) }}</td>
          </tr>
        </tbody>
        <tfoot class="muted">
          <tr>
            <th class="number">Range</th>
            <td v-for="{ name, min, max } in summary.tags" :key="name" class="number">
              {{ min <= max ? `${formatNumber(min)} to ${formatNumber(max)}` : '–' }}
            </td>
          </tr>
          <tr>
            <th class="number">Missing</th>
            <td v-for="{ name, missing } in summary.tags" :key="name" class="number">
              {{ missing.toLocaleString('en-US') }}
            </td>
          </tr>
        </tfoot>
      </table>
    </div>
  </PanelCard>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
  white-space: nowrap;
}

.table :is(th, td) {
  padding-block: 3px;
}

tfoot {
  border-top: 2px solid var(--line);
}

tfoot tr:last-child > * {
  border-bottom: 0;
}
</style>
