<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { NButton } from 'naive-ui';
import EmptyState from '../../components/EmptyState.vue';
import PageLayout from '../../components/PageLayout.vue';
import QueryView from '../../components/QueryView.vue';
import { useNavigation } from '../../composables/use-navigation.ts';
import { useQuery } from '../../composables/use-query.ts';
import DesignWizard from './DesignWizard.vue';

const props = defineProps<{ id?: number; from?: number }>();

const { go } = useNavigation();
const source = props.id ?? props.from;
const brief = useQuery('designs.brief', () => (source === undefined ? undefined : { id: source }));
</script>

<template>
  <DesignWizard v-if="brief.data" :id="id" :brief="brief.data" />
  <PageLayout v-else title="Design">
    <QueryView v-if="source" :query="brief" />
    <EmptyState
      v-else
      :icon="SlidersHorizontal"
      title="A controller is designed on a model"
      text="Identify a model from a plant log, or import one, and come back here."
    >
      <NButton type="primary" @click="go('model')">Go to Model</NButton>
    </EmptyState>
  </PageLayout>
</template>
