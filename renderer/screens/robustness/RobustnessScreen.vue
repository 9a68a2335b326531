<script setup lang="ts">
import { computed } from 'vue';
import NoDesignYet from '../../components/NoDesignYet.vue';
import { useProjectStore } from '../../stores/project.ts';
import NewStudy from './NewStudy.vue';
import StudyView from './StudyView.vue';

/** `from` is a study whose settings a new one starts with. */
const props = defineProps<{ id?: number; from?: number }>();

const project = useProjectStore();
const design = computed(() => project.sourceOf(props.id ?? props.from, 'design'));
const study = computed(() => project.sourceOf(props.id, 'study'));
</script>

<template>
  <NoDesignYet v-if="!design" title="No design to study yet" />
  <StudyView v-else-if="study" :item="study" :design="design" />
  <NewStudy v-else :design="design" :earlier="project.sourceOf(from, 'study')?.id" />
</template>
