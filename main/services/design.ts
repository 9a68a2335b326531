import type { DesignResult, Review } from '../../shared/formats/design-result.ts';
import type { DesignFile } from '../../shared/formats/design.ts';
import type { ModelFile } from '../../shared/formats/model.ts';
import type { Spec } from '../../shared/formats/spec.ts';
import type { JobContext } from './context.ts';

export function designController(
  model: ModelFile,
  spec: Spec,
  context: JobContext,
): Promise<DesignResult> {
  return context.pool.run('design.design', { model, spec }, context);
}

export function reviewDesign(design: DesignFile, context: JobContext): Promise<Review> {
  return context.pool.run('design.review', design, context);
}
