<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { SearchRecord } from '../../../../shared/formats/model-review.ts';
import type { ModelFile } from '../../../../shared/formats/model.ts';
import { levelOfModel, VERDICTS } from '../../../../shared/model-wording.ts';
import QueryView from '../../../components/QueryView.vue';
import SelectField from '../../../components/SelectField.vue';
import StatusNote from '../../../components/StatusNote.vue';
import { useNavigation } from '../../../composables/use-navigation.ts';
import { useQuery } from '../../../composables/use-query.ts';
import { useProjectStore } from '../../../stores/project.ts';
import FitCharts from './FitCharts.vue';

const props = defineProps<{ id: number; model: ModelFile; search?: SearchRecord }>();

const project = useProjectStore();
const { go } = useNavigation();
const training = computed(() => props.model.training);

/** What the search itself scored, by name, or the id of a data set that the model has not seen. */
const sources = computed(() => [
  ...(props.search ? [{ value: 'heldOut', label: 'Held-out data' }] : []),
  ...(props.search && training.value?.test ? [{ value: 'test', label: 'Test stretches' }] : []),
  ...project
    .ofKind('data')
    .filter(({ id }) => id !== project.sourceOf(props.id, 'data')?.id)
    .map(({ id, name }) => ({ value: id, label: `${project.sourceOf(id, 'log')?.name}: ${name}` })),
]);
const source = ref<string | number | undefined>(sources.value.at(0)?.value);
const score = useQuery('models.score', () =>
  typeof source.value === 'number' ? { id: props.id, data: source.value } : undefined,
);

const recorded = computed(() => {
  if (!props.search || !training.value || typeof source.value === 'number') return undefined;
  const { test, heldOutFit: fit, heldOutRmse: rmse, linearHeldOutFit: linearFit } = training.value;
  if (source.value === 'test' && test) return { ...test, runs: props.search.test };
  return { fit, rmse, linearFit, runs: props.search.heldOut };
});
</script>

<template>
  <StatusNote
    v-if="training"
    look="headline"
    :level="levelOfModel(training)"
    :title="VERDICTS[training.verdict]"
  >
    <p v-for="warning in training.warnings" :key="warning">{{ warning }}</p>
    <p v-if="training.warnings.length === 0">
      The fit is from the inputs alone, on data that it was not trained on. 100 % is perfect, and 0
      % is no better than the average.
    </p>
  </StatusNote>
  <StatusNote v-else look="headline" level="info" title="This model's fit is not on record">
    A certificate is only as good as its model.
    {{
      sources.length > 0
        ? 'Judge it on a log that it was not trained on.'
        : 'Import a log of the plant to see how well it predicts, or go on without one.'
    }}
    <template v-if="sources.length === 0" #actions>
      <NButton size="small" @click="go('data')">Import a log</NButton>
    </template>
  </StatusNote>

  <SelectField
    v-if="sources.length > (search ? 1 : 0)"
    v-model="source"
    class="source"
    label="Compare with"
    :options="sources"
  />
  <FitCharts v-if="recorded" :key="source" :model="model" v-bind="recorded" />
  <QueryView v-else-if="source" v-slot="{ data }" :query="score" waiting="Running the model">
    <StatusNote v-for="warning in data.warnings" :key="warning" level="warn">{{
      warning
    }}</StatusNote>
    <FitCharts :key="source" :model="model" :fit="data.fit" :rmse="data.rmse" :runs="data.runs" />
  </QueryView>
</template>

<style scoped>
.source {
  max-width: 360px;
}
</style>
