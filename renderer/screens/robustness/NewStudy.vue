<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui';
import { computed, reactive, ref, watch } from 'vue';
import { CONTROLLER_TITLES } from '../../../shared/formats/run.ts';
import { STUDY_LIMITS, studySettingsSchema } from '../../../shared/formats/study.ts';
import type { Item } from '../../../shared/project/item.ts';
import { EVIDENCE_NOTE } from '../../../shared/robustness/wording.ts';
import { counted } from '../../../shared/wording.ts';
import JobProgress from '../../components/JobProgress.vue';
import NumberField from '../../components/NumberField.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelCard from '../../components/PanelCard.vue';
import QueryView from '../../components/QueryView.vue';
import SelectField from '../../components/SelectField.vue';
import { useFormValidity } from '../../composables/use-form.ts';
import { useJob } from '../../composables/use-job.ts';
import { useNavigation } from '../../composables/use-navigation.ts';
import { useQuery } from '../../composables/use-query.ts';
import { useProjectStore } from '../../stores/project.ts';
import ChangeFields from './ChangeFields.vue';

const { design, earlier } = defineProps<{ design: Item; earlier?: number }>();

const STANDARD = 0;
const CONTROLLERS = (['mpc', 'static'] as const).map((value) => ({
  value,
  label: CONTROLLER_TITLES[value],
}));

const project = useProjectStore();
const { show } = useNavigation();
const isValid = useFormValidity();
const job = useJob('studies.run', design.id);
const setup = useQuery('studies.setup', () => ({ id: design.id }));
const earlierSettings = useQuery('items.settings', () => (earlier ? { id: earlier } : undefined));

const settings = reactive(studySettingsSchema.parse({}));
const scenario = ref(STANDARD);
const otherModels = ref(true);
watch(
  () => setup.data,
  (data) => (scenario.value = data?.scenario ?? STANDARD),
);
watch(
  () => earlierSettings.data,
  (data) => Object.assign(settings, studySettingsSchema.safeParse(data).data),
);

const scenarios = computed(() => [
  { value: STANDARD, label: "Standard steps on the design's model" },
  ...(setup.data?.scenarios ?? []).map(({ id }) => ({
    value: id,
    label: project.item(id)?.name ?? '',
  })),
]);
const hasParameters = computed(() =>
  (setup.data?.scenarios ?? []).some(({ id, hasParameters: has }) => has && id === scenario.value),
);

function start(): void {
  void job.start({
    design: design.id,
    scenario: scenario.value || undefined,
    settings,
    otherModels: otherModels.value,
  });
}

// The job outlives this screen, so its result is watched rather than awaited.
watch(
  () => job.result,
  (item) => item && show(item),
);
</script>

<template>
  <PageLayout
    title="New robustness study"
    :subtitle="`How ${design.name} copes when the plant differs from its model, beside a tuned PI.`"
  >
    <JobProgress :job="job" title="Studying robustness" />
    <QueryView v-slot="{ data }" :query="setup">
      <PanelCard
        title="The test"
        hint="Every run repeats one scenario, each time on a differently changed plant."
      >
        <div class="columns fields">
          <SelectField
            v-model="scenario"
            label="Scenario"
            :options="scenarios"
            hint="Write others on the Replay screen."
          />
          <SelectField v-model="settings.controller" label="Controller" :options="CONTROLLERS" />
          <NumberField
            v-model="settings.runs"
            label="Runs"
            integer
            :min="1"
            :max="STUDY_LIMITS.runs"
          />
          <NumberField
            v-model="settings.seed"
            label="Seed"
            integer
            :min="0"
            :max="STUDY_LIMITS.seed"
            hint="The same seed gives the same study."
          />
        </div>
      </PanelCard>
      <PanelCard
        title="How the plant may differ"
        hint="Each run draws its own amounts, up to these. Half the runs take one change, and half take them all. Zero leaves a change out."
      >
        <ChangeFields v-model="settings" :setup="data" :has-parameters="hasParameters" />
        <NCheckbox v-if="data.models > 0" v-model:checked="otherModels">
          Also use {{ counted(data.models, 'other good candidate') }} from the model's training as
          the plant
        </NCheckbox>
        <p v-else class="muted">
          This model has no other good candidates that could stand in for the plant.
        </p>
      </PanelCard>
    </QueryView>
    <template #footer>
      <span class="muted status">{{ EVIDENCE_NOTE }}</span>
      <NButton type="primary" :disabled="!setup.data || !isValid || job.running" @click="start"
        >Run the study</NButton
      >
    </template>
  </PageLayout>
</template>

<style scoped>
.fields {
  --column: 200px;
}

.status {
  flex: 1;
}
</style>
