import { InputError } from '../../shared/errors.ts';
import type { DesignFile } from '../../shared/formats/design.ts';
import type { ModelFile } from '../../shared/formats/model.ts';
import { parseFormat } from '../../shared/formats/parse.ts';
import type { Scenario } from '../../shared/formats/scenario.ts';
import {
  type Side,
  type Study,
  type StudyPlan,
  type StudyRequest,
  studySettingsSchema,
} from '../../shared/formats/study.ts';
import type { ReportProgress } from '../../shared/progress.ts';
import { RUNS_FOR_MARGINS } from '../engine/robustness/margins.ts';
import type { SideWork } from '../engine/robustness/study.ts';
import { fingerprint } from '../files/hashes.ts';
import type { JobContext } from './context.ts';
import { requireCertified } from './verification.ts';

export interface StudyOrder {
  design: DesignFile;
  settings: StudyRequest;
  /** By default the standard scenario. */
  scenario?: Scenario;
  /** Other models of the plant, each of which takes its place in some runs. */
  models?: ModelFile[];
}

/** For the progress bar: a PI's run is cheap. */
const COST = { design: 1, pi: 0.2 };

/** Adds up the progress of tasks that run side by side, each weighted by its cost. */
function tally(message: string, report?: ReportProgress): (cost: number) => ReportProgress {
  let [total, done] = [0, 0];
  return (cost) => {
    total += cost;
    let own = 0;
    return ({ fraction }) => {
      done += cost * (fraction - own);
      own = fraction;
      report?.({ fraction: done / total, message });
    };
  };
}

async function runSide(
  task: { design: DesignFile; plan: StudyPlan; side: Side },
  { pool, signal }: JobContext,
  progressOf: (cost: number) => ReportProgress,
): Promise<SideWork> {
  const { runs } = task.plan.settings;
  const threads = Math.min(pool.size, runs);
  const everyPlace = [...Array(runs).keys()];

  const [summary, ...shares] = await Promise.all([
    pool.run('robustness.margins', task, {
      signal,
      report: progressOf(RUNS_FOR_MARGINS * COST[task.side]),
    }),
    ...Array.from({ length: threads }, (_, thread) => {
      const places = everyPlace.filter((place) => place % threads === thread);
      const report = progressOf(places.length * COST[task.side]);
      return pool.run('robustness.share', { ...task, places }, { signal, report });
    }),
  ]);
  const responses = everyPlace.map((place) => shares[place % threads][Math.floor(place / threads)]);
  return { ...summary, responses };
}

/** Seeded closed loops on changed plants. The result does not depend on the number of threads. */
export async function runStudy(order: StudyOrder, context: JobContext): Promise<Study> {
  const { design, scenario, models = [] } = order;
  requireCertified(design);
  const settings = parseFormat(studySettingsSchema, order.settings, 'The study');
  const plan = await context.pool.run(
    'robustness.plan',
    { design, settings, scenario, models },
    context,
  );
  const progressOf = tally('Running closed loops on changed plants', context.report);
  const [ours, pi] = await Promise.all([
    runSide({ design, plan, side: 'design' }, context, progressOf),
    runSide({ design, plan, side: 'pi' }, context, progressOf),
  ]);
  if (pi.nominal.ranAwayAt === 0) {
    throw new InputError(
      "The scenario's plant cannot start, or starts far outside the data's range. " +
        'Check its "initialInputs" and "parameters", and that it is the plant of this design.',
    );
  }
  const work = { design: ours, pi };
  const study = await context.pool.run('robustness.assemble', { design, plan, work }, context);
  return { ...study, design: fingerprint(design) };
}
