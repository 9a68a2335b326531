<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Review } from '../../../shared/formats/design-result.ts';
import MoreDetails from '../../components/MoreDetails.vue';
import PanelCard from '../../components/PanelCard.vue';
import StatusNote from '../../components/StatusNote.vue';
import { useNavigation } from '../../composables/use-navigation.ts';
import { useProjectStore } from '../../stores/project.ts';
import CheckTable from './CheckTable.vue';

const { review } = defineProps<{ id: number; review: Review }>();

const { go } = useNavigation();
const project = useProjectStore();

const LEVELS = ['fail', 'warn', 'pass'] as const;
const items = computed(() =>
  LEVELS.flatMap((level) => review.items.filter((item) => item.level === level)),
);
const tally = computed(() => {
  const [failed, warned] = LEVELS.map(
    (level) => review.items.filter((item) => item.level === level).length,
  );
  if (failed > 0)
    return 'Do not put this design on the plant until the failed check below is mended.';
  return warned > 0
    ? 'Read the warnings below before you put it on the plant.'
    : 'Every check passes.';
});
</script>

<template>
  <StatusNote :level="review.level" look="headline" :title="review.headline">{{
    tally
  }}</StatusNote>
  <PanelCard title="Review">
    <StatusNote
      v-for="item in items"
      :key="item.title"
      :level="item.level"
      :title="item.title"
      :remedy="item.remedy"
      look="plain"
    >
      {{ item.detail }}
    </StatusNote>
    <StatusNote
      v-if="review.verification.ok && project.madeFrom(id, 'study').length === 0"
      level="info"
      title="A plant that differs from the model has not been tried"
      look="plain"
    >
      A robustness study adds that evidence to this review.
      <template #actions
        ><NButton size="small" @click="go('robustness', { id })"
          >Go to Robustness</NButton
        ></template
      >
    </StatusNote>
    <MoreDetails title="Every condition of the certificates, with its margin">
      <CheckTable :checks="review.verification.checks" />
    </MoreDetails>
  </PanelCard>
</template>
