<script setup lang="ts">
import { NButton } from 'naive-ui';
import { lookUp } from '../../../shared/formats/common.ts';
import type { Spec } from '../../../shared/formats/spec.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { formatNumber } from '../../../shared/units.ts';
import MoreDetails from '../../components/MoreDetails.vue';
import NumberField from '../../components/NumberField.vue';
import StatusNote from '../../components/StatusNote.vue';
import type { Draft } from './draft.ts';

/** `defaults` is the spec as the preview completed it. */
defineProps<{ defaults?: Spec }>();
const draft = defineModel<Draft>({ required: true });

const WEIGHT = { min: 1e-9, max: 1e9, optional: true };
const auto = (value: number | undefined): string =>
  value === undefined ? 'auto' : `auto: ${formatNumber(value)}`;
</script>

<template>
  <MoreDetails title="Weights and horizon">
    <StatusNote v-if="draft.kept.Q || draft.kept.R" level="info">
      This design came with full weight matrices, which overrule these fields.
      <NButton size="small" @click="draft.kept = { notes: draft.kept.notes }">Drop them</NButton>
    </StatusNote>
    <NumberField
      v-model="draft.horizon"
      label="Horizon"
      unit="samples"
      :min="1"
      :max="LIMITS.horizon"
      :placeholder="auto(defaults?.horizon)"
      integer
      optional
    />
    <NumberField
      v-for="row in draft.outputs"
      :key="row.signal.name"
      v-model="row.weight"
      v-bind="WEIGHT"
      :label="`Weight on the error of ${row.signal.name}`"
      :placeholder="auto(lookUp(defaults?.outputWeights, row.signal.name))"
    />
    <NumberField
      v-for="row in draft.inputs"
      :key="row.signal.name"
      v-model="row.weight"
      v-bind="WEIGHT"
      :label="`Weight on the moves of ${row.signal.name}`"
      :placeholder="auto(lookUp(defaults?.moveWeights, row.signal.name))"
    />
    <NumberField
      v-model="draft.stateWeight"
      v-bind="WEIGHT"
      :min="0"
      label="Weight on changes of state"
      hint="More damps overshoot. Weights act on signals scaled by their span."
      :placeholder="auto(defaults?.stateWeight)"
    />
  </MoreDetails>
</template>
