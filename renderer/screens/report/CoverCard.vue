<script setup lang="ts">
import { NInput } from 'naive-ui';
import type { ReportOptions } from '../../../shared/formats/report.ts';
import { MAX_NAME_LENGTH, MAX_NOTES_LENGTH } from '../../../shared/project/item.ts';
import FormField from '../../components/FormField.vue';
import PanelCard from '../../components/PanelCard.vue';
import SelectField from '../../components/SelectField.vue';

defineProps<{ defaultTitle?: string }>();
const options = defineModel<ReportOptions>({ required: true });

const PAPER_SIZES = [
  { value: 'a4', label: 'A4' },
  { value: 'letter', label: 'Letter' },
] as const;
</script>

<template>
  <PanelCard>
    <FormField v-slot="field" label="Title">
      <NInput
        v-model:value="options.title"
        :placeholder="defaultTitle ?? ''"
        :maxlength="MAX_NAME_LENGTH"
        :input-props="field"
      />
    </FormField>
    <div class="pair">
      <FormField v-slot="field" label="Author">
        <NInput
          v-model:value="options.author"
          placeholder=""
          :maxlength="MAX_NAME_LENGTH"
          :input-props="field"
        />
      </FormField>
      <SelectField v-model="options.paper" label="Paper" :options="PAPER_SIZES" />
    </div>
    <FormField v-slot="field" label="Notes">
      <NInput
        v-model:value="options.notes"
        type="textarea"
        placeholder="Shown after the contents"
        :autosize="{ minRows: 1, maxRows: 8 }"
        :maxlength="MAX_NOTES_LENGTH"
        :input-props="field"
      />
    </FormField>
  </PanelCard>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 82px;
  gap: 8px;
}
</style>
