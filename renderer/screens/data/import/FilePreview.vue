<script setup lang="ts">
import { NButton, NSpin } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import type { PickedFile } from '../../../../shared/api/files.ts';
import type { ReaderOptions } from '../../../../shared/formats/log.ts';
import type { Item } from '../../../../shared/project/item.ts';
import { counted } from '../../../../shared/wording.ts';
import JobProgress from '../../../components/JobProgress.vue';
import PageLayout from '../../../components/PageLayout.vue';
import QueryView from '../../../components/QueryView.vue';
import StatusNote from '../../../components/StatusNote.vue';
import { useFormValidity } from '../../../composables/use-form.ts';
import { useJob } from '../../../composables/use-job.ts';
import { useQuery } from '../../../composables/use-query.ts';
import NextButton from '../../../components/NextButton.vue';
import WarningList from '../WarningList.vue';
import { onScreen } from '../wording.ts';
import FileExcerpt from './FileExcerpt.vue';
import ReaderChoices from './ReaderChoices.vue';
import TagPreview from './TagPreview.vue';

/** `waiting` counts the files that come after this one. */
const props = defineProps<{ file: PickedFile; waiting: number }>();
const emit = defineEmits<{ done: [log?: Item] }>();

const reader = shallowRef<ReaderOptions>({});
const input = computed(() => ({ file: props.file.handle, reader: reader.value }));
const preview = useQuery('data.preview', () => input.value);
const job = useJob('data.import', props.file.handle);
const isValid = useFormValidity();

async function importLog(): Promise<void> {
  const log = await job.start(input.value);
  if (log) emit('done', log);
}
</script>

<template>
  <PageLayout
    :title="`Import ${file.name}`"
    subtitle="Check what was detected. Nothing is saved until you import."
  >
    <JobProgress :job="job" title="Importing" />
    <QueryView v-slot="{ data }" :query="preview" waiting="Reading the file">
      <div class="sidebar-layout">
        <ReaderChoices v-model="reader" :reading="data.reading" />
        <div class="stack">
          <StatusNote
            v-if="data.problem"
            level="fail"
            title="This file cannot be imported as it is read now"
            >{{ onScreen(data.problem) }}</StatusNote
          >
          <StatusNote
            v-else-if="data.summary"
            :level="data.reading.warnings.length > 0 ? 'info' : 'pass'"
            :title="data.summary.description"
          >
            <WarningList
              v-if="data.reading.warnings.length > 0"
              :warnings="data.reading.warnings"
            />
            <template v-else>Every row was read.</template>
          </StatusNote>
          <TagPreview v-if="data.summary" :summary="data.summary" :rows="data.rows" />
          <FileExcerpt v-if="data.excerpt.length > 0" :preview="data" />
        </div>
      </div>
    </QueryView>
    <template #footer>
      <NButton @click="emit('done')">{{ waiting > 0 ? 'Skip this file' : 'Cancel' }}</NButton>
      <span class="status row muted" :aria-busy="preview.loading">
        <NSpin v-if="preview.loading && preview.data" :size="14" />
        {{ waiting > 0 ? `${counted(waiting, 'more file')} to go` : '' }}
      </span>
      <NextButton
        label="Import"
        :disabled="!preview.data?.summary || preview.loading || !isValid"
        :busy="job.running"
        @next="importLog"
      />
    </template>
  </PageLayout>
</template>

<style scoped>
.sidebar-layout {
  --sidebar: 360px;
}

.status {
  flex: 1;
  justify-content: flex-end;
}
</style>
