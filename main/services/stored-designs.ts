import type { Brief, DesignView, SavedDesign } from '../../shared/api/designs.ts';
import { InputError } from '../../shared/errors.ts';
import { worstLevel } from '../../shared/formats/design-result.ts';
import type { DesignFile } from '../../shared/formats/design.ts';
import { type Spec, specSchema } from '../../shared/formats/spec.ts';
import { reviewStudy } from '../../shared/robustness/review.ts';
import type { Project } from '../project/project.ts';
import type { JobContext } from './context.ts';
import { designController, reviewDesign } from './design.ts';
import { requireCertified, verifyDesign } from './verification.ts';

/** The project keeps what it has loaded, so a slider's many calls share one check. */
const checked = new WeakSet<DesignFile>();

export function certifiedDesign(project: Project, id: number): DesignFile {
  const { design } = project.load(id, 'design');
  if (!checked.has(design)) requireCertified(design);
  checked.add(design);
  return design;
}

export function briefOf(project: Project, id: number): Brief {
  const { kind, parents } = project.item(id);
  if (kind === 'model') return { modelId: id, model: project.load(id, kind).model, spec: {} };
  if (kind !== 'design')
    throw new InputError('A design starts from a model or from another design. Choose one.');
  const { design } = project.load(id, kind);
  // An imported design has no settings of its own, only the spec inside it.
  return {
    modelId: parents[0],
    model: design.model,
    spec: specSchema.safeParse(project.settings(id) ?? undefined).data ?? design.spec,
  };
}

export async function saveDesign(
  project: Project,
  { model, spec, name }: { model: number; spec: Spec; name?: string },
  context: JobContext,
): Promise<SavedDesign> {
  const result = await designController(project.load(model, 'model').model, spec, context);
  if (!result.ok) return result;
  const { design } = result;
  context.report?.({ fraction: 0.95, message: 'Reviewing the design' });
  const review = await reviewDesign(design, context);
  const outputs = design.model.outputs.map((output) => output.name).join(', ');
  const item = project.save({
    kind: 'design',
    name: name ?? `${outputs} controller${spec.method === 'stepwise' ? ', stepwise' : ''}`,
    content: { design, review },
    parents: [model],
    settings: spec,
    summary: review.headline,
    level: review.level,
  });
  return { ok: true, item };
}

/** The design with its review, to which its newest robustness study adds its findings. */
export async function viewDesign(
  project: Project,
  id: number,
  context: JobContext,
): Promise<DesignView> {
  const { design, review: stored } = project.load(id, 'design');
  const verification = verifyDesign(design);
  const review =
    stored && verification.ok ? { ...stored, verification } : await reviewDesign(design, context);
  const study = project
    .items()
    .findLast(({ kind, parents }) => kind === 'study' && parents.includes(id));
  const items = [
    ...review.items,
    ...(study ? reviewStudy(project.load(study.id, 'study').study) : []),
  ];
  return { design, review: { ...review, items, level: worstLevel(items) } };
}
