<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { DesignResult } from '../../../shared/formats/design-result.ts';
import PanelCard from '../../components/PanelCard.vue';
import StatusNote from '../../components/StatusNote.vue';
import TraceList from './TraceList.vue';

defineProps<{ failure: Extract<DesignResult, { ok: false }> }>();
defineEmits<{ revisit: [step: string] }>();
</script>

<template>
  <StatusNote
    level="fail"
    look="headline"
    title="No certificate"
    :remedy="failure.diagnosis.remedy"
  >
    {{ failure.diagnosis.reason }}
    <template #actions>
      <NButton @click="$emit('revisit', 'limits')">Change the limits</NButton>
      <NButton @click="$emit('revisit', 'tuning')">Change the method</NButton>
    </template>
  </StatusNote>
  <PanelCard v-if="failure.trace.length > 0" title="What was tried">
    <TraceList :steps="failure.trace" />
  </PanelCard>
</template>
