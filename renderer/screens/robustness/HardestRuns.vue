<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { SIDES, type Study } from '../../../shared/formats/study.ts';
import { worstFirst } from '../../../shared/robustness/trials.ts';
import { describeTrial, OUTCOME_TITLES, sideTitles } from '../../../shared/robustness/wording.ts';
import PanelCard from '../../components/PanelCard.vue';

const { study } = defineProps<{ study: Study; disabled: boolean }>();
defineEmits<{ replay: [place: number] }>();

const MOST_SHOWN = 8;

const places = computed(() => worstFirst(study.trials).slice(0, MOST_SHOWN));
</script>

<template>
  <PanelCard title="The hardest runs" hint="The worst case is first.">
    <table class="table">
      <thead>
        <tr>
          <th>Run</th>
          <th>How its plant differed</th>
          <th v-for="side in SIDES" :key="side">{{ sideTitles(study)[side] }}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        <tr v-for="place in places" :key="place">
          <th scope="row">{{ place + 1 }}</th>
          <td class="plant">{{ describeTrial(study.trials[place]) }}</td>
          <td v-for="side in SIDES" :key="side" class="outcome">
            {{ OUTCOME_TITLES[study.trials[place].results[side].outcome] }}
          </td>
          <td class="number">
            <NButton
              size="tiny"
              :disabled="disabled"
              :aria-label="`Replay run ${place + 1}`"
              @click="$emit('replay', place)"
              >Replay</NButton
            >
          </td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
.plant {
  overflow-wrap: anywhere;
}

.outcome {
  white-space: nowrap;
}
</style>
