<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import { KIND_NOUNS } from '../../../shared/project/item.ts';
import LevelIcon from '../../components/LevelIcon.vue';
import PanelCard from '../../components/PanelCard.vue';
import { useNavigation } from '../../composables/use-navigation.ts';
import { leadingItem } from '../../frame/related.ts';
import { pathOfItem, SCREENS } from '../../frame/screens.ts';
import { useProjectStore } from '../../stores/project.ts';
import type { Stage } from './stages.ts';

const { stage } = defineProps<{ stage: Stage; number: number; isNext: boolean }>();

const project = useProjectStore();
const { go } = useNavigation();
const latest = computed(() => {
  const newest = project.ofKind(stage.makes).at(-1);
  return newest && project.item(leadingItem(project.items, newest.id));
});
const source = computed(() => stage.needs && project.ofKind(stage.needs).at(-1)?.id);

function begin(): void {
  go(stage.screen, stage.screen === 'replay' ? { id: source.value } : { from: source.value });
}
</script>

<template>
  <PanelCard :class="{ next: isNext }" :title="`${number}. ${SCREENS[stage.screen].title}`">
    <template v-if="latest?.level" #actions
      ><LevelIcon :level="latest.level" class="mark"
    /></template>
    <div class="text">
      <template v-if="latest">
        <RouterLink class="ellipsis" :to="pathOfItem(latest)">{{ latest.name }}</RouterLink>
        <p class="muted">{{ latest.summary }}</p>
      </template>
      <p v-else class="muted">{{ stage.purpose }}</p>
    </div>
    <NButton v-if="stage.needs && !source" disabled>Needs a {{ KIND_NOUNS[stage.needs] }}</NButton>
    <NButton v-else :type="isNext ? 'primary' : 'default'" @click="begin">{{
      stage.action
    }}</NButton>
  </PanelCard>
</template>

<style scoped>
.card.next {
  border-color: var(--accent);
}

.mark {
  margin: 5px 4px 0;
}

.text {
  flex: 1;
}

a {
  display: block;
  font-weight: 500;
  text-decoration: none;
}
</style>
