<script setup lang="ts">
import { formatNumber } from '../../../shared/units.ts';
import type { Check } from '../../../shared/verification.ts';
import LevelIcon from '../../components/LevelIcon.vue';

defineProps<{ checks: Check[] }>();
</script>

<template>
  <table class="table">
    <thead>
      <tr>
        <th>Holds</th>
        <th>Part</th>
        <th>Claim</th>
        <th>Condition</th>
        <th class="number">Margin</th>
        <th class="number">Rounding bound</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(check, index) in checks" :key="index">
        <td>
          <LevelIcon :level="check.ok ? 'pass' : check.required ? 'fail' : 'warn'" :size="16" />
        </td>
        <td>{{ check.subject }}</td>
        <td>{{ check.claim }} <span v-if="!check.required" class="muted">(not required)</span></td>
        <td>{{ check.condition }}</td>
        <td class="number">{{ formatNumber(check.margin, 3) }}</td>
        <td class="number muted">{{ formatNumber(check.bound, 2) }}</td>
      </tr>
    </tbody>
  </table>
</template>
