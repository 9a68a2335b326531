<script setup lang="ts">
import { dataRangeOf, type Signal } from '../../../shared/formats/model.ts';
import NumberField from '../../components/NumberField.vue';
import SliderField from '../../components/SliderField.vue';

defineProps<{ outputs: Signal[] }>();
const setpoint = defineModel<number[]>({ required: true });

/** The data's range, on a grid of round numbers. */
function sliderOf(signal: Signal): { min: number; max: number; step: number } {
  const { min, max } = dataRangeOf(signal);
  const step = 10 ** (Math.floor(Math.log10(max - min)) - 2);
  const onGrid = (steps: number): number => Number((steps * step).toPrecision(12));
  return { min: onGrid(Math.floor(min / step)), max: onGrid(Math.ceil(max / step)), step };
}
</script>

<template>
  <div v-for="(signal, i) in outputs" :key="i">
    <NumberField v-model="setpoint[i]" :label="`Set point of ${signal.name}`" :unit="signal.unit" />
    <SliderField
      v-model="setpoint[i]"
      v-bind="sliderOf(signal)"
      :label="`Slider for ${signal.name}`"
      hide-label
    />
  </div>
</template>
