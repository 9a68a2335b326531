import type { DesignFile } from '../../../shared/formats/design.ts';
import type { BySide, Side, Study, StudyPlan } from '../../../shared/formats/study.ts';
import type { ReportProgress } from '../../../shared/progress.ts';
import { loadDesign } from '../../engine/design/design.ts';
import { findMargins, RUNS_FOR_MARGINS } from '../../engine/robustness/margins.ts';
import { defaultDeadTime, planStudy, type StudyInput } from '../../engine/robustness/plan.ts';
import {
  assembleStudy,
  type Response,
  runShare,
  type SideWork,
} from '../../engine/robustness/study.ts';
import { TestRig } from '../../engine/robustness/test-rig.ts';

/** The design must have passed the independent check. */
interface Planned {
  design: DesignFile;
  plan: StudyPlan;
}

export function deadTime(design: DesignFile): number {
  return defaultDeadTime(loadDesign(design));
}

export function plan({ design, ...input }: StudyInput & { design: DesignFile }): StudyPlan {
  return planStudy(loadDesign(design), input);
}

export function share(
  { design, plan, ...part }: Planned & { side: Side; places: number[] },
  report: ReportProgress,
): Response[] {
  return runShare(loadDesign(design), plan, part, (done) =>
    report({ fraction: done / part.places.length, message: '' }),
  );
}

export function margins(
  { design, plan, side }: Planned & { side: Side },
  report: ReportProgress,
): Omit<SideWork, 'responses'> {
  const loaded = loadDesign(design);
  const rig = new TestRig(loaded, plan, side);
  let runs = 0;
  const found = findMargins(loaded, plan, {
    attempt(variation) {
      report({ fraction: Math.min(1, runs++ / RUNS_FOR_MARGINS), message: '' });
      return rig.attempt(variation);
    },
  });
  report({ fraction: 1, message: '' });
  return found;
}

export function assemble({
  design,
  plan,
  work,
}: Planned & { work: BySide<SideWork> }): Omit<Study, 'design'> {
  return assembleStudy(loadDesign(design), plan, work);
}
