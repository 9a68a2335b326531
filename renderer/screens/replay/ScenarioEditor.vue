<script setup lang="ts">
import { Play } from '@lucide/vue';
import { NButton, NCheckbox, NCheckboxGroup, NInput } from 'naive-ui';
import { computed, ref } from 'vue';
import { MOST_OVERLAID, type ScenarioSetup } from '../../../shared/api/replay.ts';
import { CONTROLLER_KINDS, CONTROLLER_TITLES } from '../../../shared/formats/run.ts';
import type { Scenario } from '../../../shared/formats/scenario.ts';
import { MAX_NAME_LENGTH } from '../../../shared/project/item.ts';
import FormField from '../../components/FormField.vue';
import JobProgress from '../../components/JobProgress.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelCard from '../../components/PanelCard.vue';
import { useFormValidity } from '../../composables/use-form.ts';
import { useJob } from '../../composables/use-job.ts';
import { useNavigation } from '../../composables/use-navigation.ts';
import { useProjectStore } from '../../stores/project.ts';
import EventRows from './EventRows.vue';
import PlantFields from './PlantFields.vue';
import { formOf, scenarioOf } from './scenario-form.ts';
import SetpointRows from './SetpointRows.vue';

const props = defineProps<{
  designId: number;
  setup: ScenarioSetup;
  scenario: Scenario;
  name: string;
}>();

const project = useProjectStore();
const { show } = useNavigation();
const isValid = useFormValidity();
const job = useJob('replay.run', props.designId);
job.reset();

const form = ref(formOf(props.scenario, props.setup.plants[0]));
const plant = computed(
  () => props.setup.plants.find(({ name }) => name === form.value.plant) ?? props.setup.plants[0],
);
const title = ref(props.name);
const controllers = ref([...CONTROLLER_KINDS]);
const rivals = computed(() =>
  props.setup.comparable
    .filter((id) => id !== props.designId)
    .flatMap((id) => project.item(id) ?? []),
);
const chosenRivals = ref<number[]>([]);

async function run(): Promise<void> {
  const items = await job.start({
    designs: [props.designId, ...chosenRivals.value],
    controllers: CONTROLLER_KINDS.filter((kind) => controllers.value.includes(kind)),
    scenario: scenarioOf(form.value, plant.value),
    name: title.value,
  });
  if (items) show(items[0]);
}
</script>

<template>
  <PageLayout
    title="Scenario"
    subtitle="What the plant does while the loop is closed. Times are in seconds from the start."
  >
    <template #actions><slot /></template>
    <JobProgress :job="job" title="Running the closed loop" />
    <div class="sidebar-layout" style="--sidebar: 280px">
      <PanelCard>
        <FormField
          v-slot="field"
          label="Name"
          :error="title.trim() ? undefined : 'Give it a name.'"
        >
          <NInput
            v-model:value="title"
            :maxlength="MAX_NAME_LENGTH"
            :input-props="field"
            placeholder=""
          />
        </FormField>
        <PlantFields v-model="form" :plants="setup.plants" :plant="plant" />
      </PanelCard>
      <div class="stack">
        <SetpointRows v-model="form" :outputs="plant.outputs" />
        <EventRows v-model="form" :plant="plant" />
        <PanelCard v-if="rivals.length > 0" title="Also run these designs">
          <NCheckboxGroup v-model:value="chosenRivals" :max="MOST_OVERLAID - 1" class="row">
            <NCheckbox
              v-for="rival in rivals"
              :key="rival.id"
              :value="rival.id"
              :label="rival.name"
            />
          </NCheckboxGroup>
        </PanelCard>
      </div>
    </div>
    <template #footer>
      <NCheckboxGroup
        v-model:value="controllers"
        :min="1"
        class="row controllers"
        aria-label="Controllers"
      >
        <NCheckbox
          v-for="kind in CONTROLLER_KINDS"
          :key="kind"
          :value="kind"
          :label="CONTROLLER_TITLES[kind]"
        />
      </NCheckboxGroup>
      <NButton type="primary" :disabled="!isValid" :loading="job.running" @click="run">
        <template #icon><Play :size="15" /></template>
        Run the closed loop
      </NButton>
    </template>
  </PageLayout>
</template>

<style scoped>
.controllers {
  flex: 1;
  justify-content: end;
}
</style>
