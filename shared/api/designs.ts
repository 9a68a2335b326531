import { z } from 'zod';
import type { DesignResult, Review } from '../formats/design-result.ts';
import type { DesignFile } from '../formats/design.ts';
import type { ModelFile } from '../formats/model.ts';
import { type Spec, specSchema } from '../formats/spec.ts';
import type { MethodOutcome, Preview, Reach } from '../formats/tuning.ts';
import type { Item } from '../project/item.ts';
import { call, itemId, job, oneItem } from './call.ts';

const brief = z.strictObject({ model: itemId, spec: specSchema });

export interface Brief {
  modelId: number;
  model: ModelFile;
  /** As the user gave it, without the defaults, so that the knobs still act. */
  spec: Spec;
}

export interface DesignView {
  design: DesignFile;
  review: Review;
}

export type SavedDesign = { ok: true; item: Item } | Extract<DesignResult, { ok: false }>;

export const designsApi = {
  /** What a design starts from, given a model or an earlier design. */
  brief: call(oneItem).returns<Brief>(),
  reach: call(brief).returns<Reach>(),
  preview: call(brief).returns<Preview>(),
  create: job('Designing the controller', brief).returns<SavedDesign>(),
  view: call(oneItem).returns<DesignView>(),
  compareMethods: job('Comparing the methods', brief).returns<MethodOutcome[]>(),
};
