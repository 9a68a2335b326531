import { z } from 'zod';
import { MAX_NAME_LENGTH, MAX_NOTES_LENGTH } from '../project/item.ts';

/** In their order. Page one is always there. */
export const SECTIONS = [
  'review',
  'data',
  'model',
  'tuning',
  'procedure',
  'certificates',
  'ellipsoids',
  'runs',
  'robustness',
  'appendix',
] as const;
export type SectionName = (typeof SECTIONS)[number];

export const SECTION_TITLES: Record<SectionName, string> = {
  review: 'Review',
  data: 'Data and its preparation',
  model: 'Model and its fit',
  tuning: 'Limits and tuning',
  procedure: 'Design procedure',
  certificates: 'Certificates',
  ellipsoids: 'Ellipsoids',
  runs: 'Closed-loop runs',
  robustness: 'Robustness',
  appendix: 'Appendix',
};

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const REPORT_FORMATS = ['pdf', 'html'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

const line = z.string().trim().max(MAX_NAME_LENGTH).default('');

export const reportOptionsSchema = z.strictObject({
  /** If it is empty, the report is named after its outputs. */
  title: line,
  author: line,
  notes: z.string().trim().max(MAX_NOTES_LENGTH).default(''),
  paper: z.enum(PAPERS).default('a4'),
  sections: z.array(z.enum(SECTIONS)).default([...SECTIONS]),
});
export type ReportOptions = z.output<typeof reportOptionsSchema>;
