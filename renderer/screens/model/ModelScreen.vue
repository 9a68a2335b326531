<script setup lang="ts">
import { Sigma } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import EmptyState from '../../components/EmptyState.vue';
import PageLayout from '../../components/PageLayout.vue';
import QueryView from '../../components/QueryView.vue';
import { useNavigation } from '../../composables/use-navigation.ts';
import { useQuery } from '../../composables/use-query.ts';
import { useItemCommands } from '../../frame/use-item-commands.ts';
import { attempt } from '../../stores/notices.ts';
import { useProjectStore } from '../../stores/project.ts';
import ModelWizard from './ModelWizard.vue';

const props = defineProps<{ id?: number; from?: number }>();

const project = useProjectStore();
const { go } = useNavigation();
const { importJson } = useItemCommands();
const view = useQuery('models.view', () => (props.id ? { id: props.id } : undefined));
const data = computed(() => project.sourceOf(props.id ?? props.from, 'data')?.id);
</script>

<template>
  <ModelWizard v-if="id && view.data" :data="data" :stored="{ id, ...view.data }" />
  <PageLayout v-else-if="id" title="Model"><QueryView :query="view" /></PageLayout>
  <ModelWizard v-else-if="data" :data="data" />
  <PageLayout v-else title="Model">
    <EmptyState
      :icon="Sigma"
      title="A model starts from data"
      text="Import a plant log and choose its inputs and outputs, or bring a model that was made elsewhere."
    >
      <NButton type="primary" @click="go('data')">Import a log</NButton>
      <NButton @click="attempt(() => importJson('model'))">Import a model</NButton>
    </EmptyState>
  </PageLayout>
</template>
