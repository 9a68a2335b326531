<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Advice, DataReview } from '../../../../shared/formats/preparation.ts';
import { formatQuantity } from '../../../../shared/units.ts';
import PanelCard from '../../../components/PanelCard.vue';
import StatusNote from '../../../components/StatusNote.vue';
import WarningList from '../WarningList.vue';

const props = defineProps<{ review: DataReview }>();
defineEmits<{ resample: [sampleTime: number]; plan: [] }>();

const URGENCY: Advice['level'][] = ['warn', 'info', 'pass'];
const advice = computed(() =>
  props.review.advice.toSorted((a, b) => URGENCY.indexOf(a.level) - URGENCY.indexOf(b.level)),
);
</script>

<template>
  <PanelCard title="Advice before training">
    <StatusNote
      v-for="{ level, title, text, sampleTime } in advice"
      :key="title"
      :level="level"
      :title="title"
      look="plain"
    >
      {{ text }}
      <template v-if="sampleTime || level === 'warn'" #actions>
        <NButton v-if="sampleTime" size="small" @click="$emit('resample', sampleTime)"
          >Use {{ formatQuantity(sampleTime, 's') }}</NButton
        >
        <NButton v-else size="small" @click="$emit('plan')">Plan a better test</NButton>
      </template>
    </StatusNote>
    <StatusNote
      v-if="review.warnings.length > 0"
      level="info"
      title="What the preparation did"
      look="plain"
    >
      <WarningList :warnings="review.warnings" />
    </StatusNote>
  </PanelCard>
</template>
