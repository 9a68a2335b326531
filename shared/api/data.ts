import { z } from 'zod';
import { type LogColumn, type Reading, readerOptionsSchema } from '../formats/log.ts';
import {
  type DataRecipe,
  dataRecipeSchema,
  type DataReview,
  type Role,
} from '../formats/preparation.ts';
import { testPlanSchema, type TestSignal } from '../formats/test-signal.ts';
import type { Item } from '../project/item.ts';
import { call, itemId, job, oneItem } from './call.ts';
import { fileHandle, type OutFile } from './files.ts';

export interface TagSummary extends LogColumn {
  /** Rows without a value. */
  missing: number;
  min: number;
  max: number;
}

export interface LogSummary {
  /** "3,000 rows, 2 tags, every 15 s for 12.5 h". */
  description: string;
  hasTime: boolean;
  /** Of the last row, on the log's own axis. */
  end: number;
  tags: TagSummary[];
  suggestedRoles: Record<Role, string[]>;
}

export interface ImportPreview {
  reading: Reading;
  /** The top of the file as it is written. */
  excerpt: { line: number; text: string }[];
  /** What keeps it from being read; there is a summary otherwise. */
  problem?: string;
  summary?: LogSummary;
  /** The first rows as read: the time, then each tag. */
  rows: number[][];
}

export interface TrendLine {
  name: string;
  x: Float64Array;
  y: Float64Array;
}

export const MAX_TRENDS = 24;

const someTags = z.strictObject({ log: itemId, tags: z.array(z.string()).max(MAX_TRENDS) });
const logFile = z.strictObject({ file: fileHandle, reader: readerOptionsSchema });

export const dataApi = {
  preview: call(logFile).returns<ImportPreview>(),
  import: job('Importing a log', logFile).returns<Item>(),
  log: call(oneItem).returns<LogSummary & { reading: Reading }>(),
  /** Thinned to what a screen can show, and finer within `range`. */
  trends: call(someTags.extend({ range: z.tuple([z.number(), z.number()]).optional() })).returns<
    TrendLine[]
  >(),
  /** Every row of some tags, for export. */
  samples: call(someTags).returns<TrendLine[]>(),
  /** A data set's own recipe, or one to start from for a log. */
  recipe: call(oneItem).returns<DataRecipe>(),
  review: call(dataRecipeSchema).returns<DataReview>(),
  /** Gives the data set that has this recipe, which is saved unless there is one. */
  save: job('Preparing data', dataRecipeSchema).returns<Item>(),
  testSignal: call(testPlanSchema).returns<TestSignal>(),
  exportTestSignal: call(
    z.strictObject({ plan: testPlanSchema, changesOnly: z.boolean() }),
  ).returns<OutFile>(),
};
