import { safeFileName } from '../../../shared/api/files.ts';
import { replayApi } from '../../../shared/api/replay.ts';
import { runToCsv } from '../../../shared/run-tables.ts';
import { runWarnings } from '../simulation.ts';
import { saveRuns, setUpScenario } from '../stored-runs.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(replayApi, {
  setup: ({ id }, context) => setUpScenario(context.project, id, context),
  scenario: ({ id }, { project }) => project.load(id, 'scenario').scenario,
  run: (order, context) => saveRuns(context.project, order, context),
  load: ({ ids }, { project }) =>
    ids.map((id) => {
      const { run } = project.load(id, 'run');
      const source = project.ancestor(id, 'design');
      return {
        id,
        run,
        warnings: source ? runWarnings(project.load(source.id, 'design').design, run) : [],
      };
    }),
  exportCsv: ({ id }, { project }) => ({
    name: `${safeFileName(project.item(id).name)}.csv`,
    content: runToCsv(project.load(id, 'run').run),
  }),
});
