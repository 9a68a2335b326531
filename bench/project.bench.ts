import { statSync } from 'node:fs';
import { formatTable } from '../main/hosts/cli/terminal.ts';
import { Project } from '../main/project/project.ts';
import { withWorkers } from '../main/services/context.ts';
import { readDocument } from '../main/services/documents.ts';
import { simulateLoop } from '../main/services/simulation.ts';
import { fixturePath, scratchFolder } from '../main/testing/paths.ts';
import { designSchema } from '../shared/formats/design.ts';
import { scenarioSchema } from '../shared/formats/scenario.ts';
import { liveBytes } from './memory.ts';
import { timed } from './timing.ts';

const RUN_COUNTS = [10, 100, 1000];

const milliseconds = ({ seconds }: { seconds: number }): string => (1000 * seconds).toFixed(1);

/** A project of pH runs, each with the NMPC's plans, as it grows to a thousand. */
export async function run(): Promise<void> {
  const design = await readDocument(designSchema, fixturePath('ph-design.json'));
  const scenario = await readDocument(scenarioSchema, fixturePath('ph-scenario.json'));
  const loop = await withWorkers({}, (context) =>
    simulateLoop({ design, scenario, controller: 'mpc', details: true }, context),
  );
  using folder = scratchFolder();
  const path = folder.path('runs.velform');
  let project = Project.create(path);
  const parents = [project.save({ kind: 'design', name: 'pH', content: { design } }).id];
  const save = (): number =>
    project.save({ kind: 'run', name: 'Run', parents, content: { run: loop } }).id;

  const rows = [
    ['Runs', 'File [MB]', 'Save [ms]', 'Open [ms]', 'Memory held [MB]', 'Load a run [ms]'],
  ];
  for (const count of RUN_COUNTS) {
    for (let saved = project.items().length - 1; saved < count - 1; saved++) save();
    const saving = timed(save);
    project.close();
    const before = liveBytes();
    const opening = timed(() => Project.open(path));
    const allocated = ((liveBytes() - before) / 2 ** 20).toFixed(1);
    project = opening.result;
    const loading = timed(() => project.load(saving.result, 'run'));
    const size = (statSync(path).size / 2 ** 20).toFixed(1);
    rows.push([
      String(count),
      size,
      milliseconds(saving),
      milliseconds(opening),
      allocated,
      milliseconds(loading),
    ]);
  }
  project.close();
  console.log(formatTable(rows));
}
