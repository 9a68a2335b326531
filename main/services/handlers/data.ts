import { dataApi } from '../../../shared/api/data.ts';
import type { ReaderOptions } from '../../../shared/formats/log.ts';
import { type Inspection, requireLog } from '../../logs/read-log.ts';
import { recipeFor, reviewRecipe, saveDataSet, saveLog } from '../data-sets.ts';
import { previewOf, summarise, trendsOf } from '../log-views.ts';
import { planTest, testSignalCsv } from '../test-signal.ts';
import { type CallContext, implement } from '../workbench/area.ts';

/** The latest preview, so that importing a large log does not read it a second time. */
let latest: { key: string; inspection: Inspection } | undefined;

async function inspect(
  file: string,
  reader: ReaderOptions,
  context: CallContext,
): Promise<Inspection> {
  const path = context.files.pathOf(file);
  const key = JSON.stringify([file, reader]);
  if (latest?.key === key) return latest.inspection;
  latest = undefined;
  const inspection = await context.pool.run('logs.inspect', { path, reader }, context);
  latest = { key, inspection };
  return inspection;
}

export const handlers = implement(dataApi, {
  preview: async ({ file, reader }, context) => previewOf(await inspect(file, reader, context)),

  async import({ file, reader }, context) {
    const inspection = await inspect(file, reader, context);
    latest = undefined;
    return saveLog(context.project, requireLog(inspection, context.files.pathOf(file)), reader);
  },

  log({ id }, { project }) {
    const { log, reading } = project.load(id, 'log');
    return { ...summarise(log), reading };
  },

  trends: ({ log, tags, range }, { project }) =>
    trendsOf(project.load(log, 'log').log, tags, range),
  samples: ({ log, tags }, { project }) =>
    trendsOf(project.load(log, 'log').log, tags, 'every sample'),
  recipe: ({ id }, { project }) => recipeFor(project, id),
  review: (recipe, context) => reviewRecipe(context.project, recipe, context),
  save: (recipe, context) => saveDataSet(context.project, recipe, context),
  testSignal: (plan) => planTest(plan),
  exportTestSignal: ({ plan, changesOnly }) => ({
    name: changesOnly ? 'test-moves.csv' : 'test-signal.csv',
    content: testSignalCsv(plan, planTest(plan), changesOnly),
  }),
});
