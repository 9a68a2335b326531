import { toCsv } from '../../../shared/csv.ts';
import type { CaseStudy } from '../../../shared/formats/case-study.ts';
import type { DesignFile } from '../../../shared/formats/design.ts';
import type { ControllerKind, Run } from '../../../shared/formats/run.ts';
import type { Scenario } from '../../../shared/formats/scenario.ts';
import type { ReportProgress } from '../../../shared/progress.ts';
import { loadDesign } from '../../engine/design/design.ts';
import { runExperiment } from '../../engine/simulation/experiment.ts';
import { simulate as closeLoop } from '../../engine/simulation/simulate.ts';
import { standardScenario as scenarioFor } from '../../engine/simulation/standard-scenario.ts';

export interface RunRequest {
  /** It must have passed the independent check. */
  design: DesignFile;
  scenario: Scenario;
  controller: ControllerKind;
  /** Keep ξ and the NMPC's plans, for the replay. */
  details?: boolean;
}

export function simulate(
  { design, scenario, controller, details }: RunRequest,
  report: ReportProgress,
): Run {
  return closeLoop(loadDesign(design), scenario, controller, { details, report });
}

export function standardScenario(design: DesignFile): Scenario {
  return scenarioFor(loadDesign(design));
}

export function experiment(study: CaseStudy): string {
  return toCsv(runExperiment(study));
}
