<script setup lang="ts">
import { refDebounced } from '@vueuse/core';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { ReportItems } from '../../../shared/api/reports.ts';
import type { ReportFormat } from '../../../shared/formats/report.ts';
import type { Item } from '../../../shared/project/item.ts';
import { saveFile } from '../../api/files.ts';
import JobProgress from '../../components/JobProgress.vue';
import PageLayout from '../../components/PageLayout.vue';
import QueryView from '../../components/QueryView.vue';
import { useJob } from '../../composables/use-job.ts';
import { useQuery } from '../../composables/use-query.ts';
import { attempt, useNoticeStore } from '../../stores/notices.ts';
import CExport from './CExport.vue';
import ContentsCard from './ContentsCard.vue';
import CoverCard from './CoverCard.vue';
import PagePreview from './PagePreview.vue';
import { useReportOptions } from './use-report-options.ts';

const { design, usualItems } = defineProps<{
  design: Item;
  usualItems: ReportItems;
  isCertified: boolean;
}>();

const TYPING_PAUSE_MILLISECONDS = 400;

const notices = useNoticeStore();
const options = ref(useReportOptions(design));
const items = ref({ ...usualItems });
const paused = refDebounced(
  computed(() => ({ ...options.value })),
  TYPING_PAUSE_MILLISECONDS,
);
const preview = useQuery('reports.preview', () => ({ items: items.value, options: paused.value }));
const job = useJob('reports.export', design.id);

async function save(format: ReportFormat): Promise<void> {
  const made = await job.start({ items: items.value, options: options.value, format });
  if (!made) return;
  await attempt(() => saveFile(made.file));
  for (const text of made.warnings) notices.show({ text });
}
</script>

<template>
  <PageLayout
    title="Report"
    :subtitle="`On ${design.name}. Its certificates are rechecked as the report is made.`"
  >
    <template #actions>
      <CExport :design="design.id" :is-certified="isCertified" />
      <NButton :disabled="job.running" @click="save('html')">Export HTML</NButton>
      <NButton type="primary" :disabled="job.running" @click="save('pdf')">Export PDF</NButton>
    </template>
    <JobProgress :job="job" title="Making the report" />
    <div class="sidebar-layout editor">
      <div class="stack settings">
        <CoverCard v-model="options" :default-title="preview.data?.title" />
        <ContentsCard
          v-model:sections="options.sections"
          v-model:items="items"
          :empty="preview.data?.empty ?? []"
        />
      </div>
      <QueryView v-slot="{ data }" :query="preview" waiting="Rechecking the design and running it">
        <PagePreview :html="data.html" :is-stale="preview.loading" />
      </QueryView>
    </div>
  </PageLayout>
</template>

<style scoped>
.editor {
  --sidebar: 280px;

  flex: 1 1 0;
  grid-template-rows: minmax(0, 1fr);
  min-height: 320px;
}

.settings {
  max-height: 100%;
  overflow-y: auto;
}
</style>
