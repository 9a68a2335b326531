import { reactive } from 'vue';
import { type ReportOptions, reportOptionsSchema } from '../../../shared/formats/report.ts';
import type { Item } from '../../../shared/project/item.ts';
import { useProjectStore } from '../../stores/project.ts';

const drafts = new Map<string, ReportOptions>();

/** A design's report as the user has set it up. It outlives the screen, so that no typing is lost. */
export function useReportOptions(design: Item): ReportOptions {
  const key = JSON.stringify([useProjectStore().path, design.id]);
  const { author, paper } = [...drafts.values()].at(-1) ?? {};
  const options =
    drafts.get(key) ?? reactive(reportOptionsSchema.parse({ author, paper, notes: design.notes }));
  drafts.set(key, options);
  return options;
}
