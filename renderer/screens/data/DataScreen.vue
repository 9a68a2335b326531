<script setup lang="ts">
import { shallowRef } from 'vue';
import PageLayout from '../../components/PageLayout.vue';
import QueryView from '../../components/QueryView.vue';
import { useQuery } from '../../composables/use-query.ts';
import ImportView from './import/ImportView.vue';
import PrepareView from './prepare/PrepareView.vue';
import TestSignalView, { type PlanStart } from './test-signal/TestSignalView.vue';

const props = defineProps<{ id?: number; from?: number }>();

const recipe = useQuery('data.recipe', () => (props.id ? { id: props.id } : undefined));
const plan = shallowRef<PlanStart>();
</script>

<template>
  <TestSignalView v-if="plan" :start="plan" @close="plan = undefined" />
  <ImportView v-else-if="!id" @plan="plan = {}" />
  <PrepareView v-else-if="recipe.data" :id="id" :saved="recipe.data" @plan="plan = $event" />
  <PageLayout v-else title="Data"><QueryView :query="recipe" /></PageLayout>
</template>
