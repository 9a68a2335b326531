<script setup lang="ts">
import { formatNumber } from '../../shared/units.ts';
import MathFormula from './MathFormula.vue';

defineProps<{
  rows: readonly (readonly number[])[];
  /** Its symbol, in TeX. */
  symbol?: string;
  rowNames?: readonly string[];
  columnNames?: readonly string[];
}>();
</script>

<template>
  <div class="matrix">
    <MathFormula v-if="symbol" :tex="`${symbol} =`" />
    <span v-if="!rows[0]?.length" class="muted">empty</span>
    <div v-else class="brackets" tabindex="0">
      <table>
        <thead v-if="columnNames">
          <tr>
            <td v-if="rowNames" />
            <th v-for="(name, j) in columnNames" :key="j" scope="col">{{ name }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, i) in rows" :key="i">
            <th v-if="rowNames" scope="row">{{ rowNames[i] }}</th>
            <td
              v-for="(value, j) in row"
              :key="j"
              :class="{ muted: value === 0 }"
              :title="`${value}`"
            >
              {{ formatNumber(value) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.matrix {
  display: flex;
  align-items: center;
  gap: 8px;
  min-width: 0;
  max-width: 100%;
  white-space: nowrap;
}

.brackets {
  max-height: 320px;
  overflow: auto;
  border: solid var(--muted);
  border-width: 0 1.5px;
  border-radius: 6px;
}

th,
td {
  padding: 0 7px;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

th {
  color: var(--muted);
  font-weight: 500;
}
</style>
