import type { DesignResult, Review } from '../../../shared/formats/design-result.ts';
import type { DesignFile } from '../../../shared/formats/design.ts';
import type { ModelFile } from '../../../shared/formats/model.ts';
import type { Spec } from '../../../shared/formats/spec.ts';
import type { ReportProgress } from '../../../shared/progress.ts';
import { reviewDesign } from '../../engine/review/review.ts';
import { synthesise } from '../../engine/synthesis/synthesise.ts';

export function design(
  { model, spec }: { model: ModelFile; spec: Spec },
  report: ReportProgress,
): DesignResult {
  return synthesise(model, spec, report);
}

export function review(file: DesignFile): Review {
  return reviewDesign(file);
}
