<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { spokenDuration } from '../../../shared/wording.ts';
import SelectField from '../../components/SelectField.vue';
import SliderField from '../../components/SliderField.vue';
import { type Playback, SPEEDS } from './use-playback.ts';

defineProps<{ duration: number; sampleTime: number }>();
const playback = defineModel<Playback>({ required: true });

const speeds = SPEEDS.map((value) => ({ value, label: `${value.toLocaleString('en-US')}×` }));
</script>

<template>
  <div class="row transport">
    <NButton type="primary" class="toggle" @click="playback.toggle">
      <template #icon><component :is="playback.isPlaying ? Pause : Play" :size="15" /></template>
      {{ playback.isPlaying ? 'Pause' : 'Play' }}
    </NButton>
    <SelectField
      v-model="playback.speed"
      label="Speed"
      :options="speeds"
      class="speed"
      hide-label
    />
    <SliderField
      v-model="playback.time"
      label="Time"
      :max="duration"
      :step="sampleTime"
      class="scrubber"
      hide-label
    />
    <span class="clock">{{ spokenDuration(playback.time) }}</span>
  </div>
</template>

<style scoped>
.transport {
  flex-wrap: nowrap;
}

.toggle,
.speed {
  width: 96px;
}

.scrubber {
  flex: 1;
}

.clock {
  width: 64px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
