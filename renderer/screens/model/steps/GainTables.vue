<script setup lang="ts">
import { computed, ref } from 'vue';
import type { OperatingPoint } from '../../../../shared/formats/model-review.ts';
import { driversOf, type ModelFile } from '../../../../shared/formats/model.ts';
import { tagLabel } from '../../../../shared/units.ts';
import MatrixView from '../../../components/MatrixView.vue';
import PanelCard from '../../../components/PanelCard.vue';
import SelectField from '../../../components/SelectField.vue';
import { describeInteraction, pointName } from '../wording.ts';

const props = defineProps<{ model: ModelFile; points: OperatingPoint[] }>();

const options = computed(() =>
  props.points.map((point, value) => ({
    value,
    label: pointName(props.model, point),
    disabled: !point.rest,
  })),
);
const chosen = ref(Math.floor(props.points.length / 2));
const rest = computed(() => props.points[chosen.value].rest);
const names = (signals: { name: string }[]): string[] => signals.map(({ name }) => name);
</script>

<template>
  <div class="columns">
    <PanelCard
      title="Steady-state gains"
      hint="The change in each output for one unit of each input."
    >
      <template #actions>
        <SelectField v-model="chosen" label="Operating point" hide-label :options="options" />
      </template>
      <MatrixView
        v-if="rest"
        :rows="rest.gain"
        :row-names="model.outputs.map(tagLabel)"
        :column-names="driversOf(model).map(tagLabel)"
      />
      <p v-else class="muted">The model has no rest here. Choose another operating point.</p>
    </PanelCard>
    <PanelCard
      v-if="rest?.relativeGain && model.outputs.length > 1"
      title="Relative gains"
      :hint="describeInteraction(rest.relativeGain)"
    >
      <MatrixView
        :rows="rest.relativeGain"
        :row-names="names(model.outputs)"
        :column-names="names(model.inputs)"
      />
    </PanelCard>
  </div>
</template>
