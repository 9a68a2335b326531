<script setup lang="ts">
import { computed } from 'vue';
import NoDesignYet from '../../components/NoDesignYet.vue';
import QueryView from '../../components/QueryView.vue';
import { useQuery } from '../../composables/use-query.ts';
import { useProjectStore } from '../../stores/project.ts';
import ReportEditor from './ReportEditor.vue';

const props = defineProps<{ id?: number; from?: number }>();

const project = useProjectStore();
const design = computed(() => project.sourceOf(props.id, 'design'));
const setup = useQuery('reports.setup', () => design.value && { id: design.value.id });
</script>

<template>
  <NoDesignYet v-if="!design" title="No design to report on yet" />
  <QueryView v-else v-slot="{ data }" :query="setup">
    <ReportEditor :design="design" :usual-items="data.items" :is-certified="data.isCertified" />
  </QueryView>
</template>
