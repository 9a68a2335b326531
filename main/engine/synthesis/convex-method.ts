import type { Region } from '../../../shared/formats/design.ts';
import { progressBetween, type ReportProgress } from '../../../shared/progress.ts';
import { globalSector, type Sector, sectorOver, storeSector } from '../model/sector.ts';
import { boxFigures, checked, type Trace } from './attempt.ts';
import { loopOnSector } from './controller-lmi.ts';
import { designOnSector, priceLaw } from './convex.ts';
import { optimalLaw } from './linear.ts';
import { tileWithRegions } from './local-regions.ts';
import { neuronRange, padded, widenedFreely } from './neuron-range.ts';
import { prefersTraining, type Problem } from './problem.ts';

type Search = (problem: Problem, trace: Trace, report: ReportProgress) => Region[];

/** Room beyond the range of v, so that set points at its edge keep a terminal set. */
const PADDINGS = [0.25, 0];

function onSector(problem: Problem, trace: Trace, title: string, sector: Sector): Region[] {
  const attempt = designOnSector(problem, sector);
  trace.addAttempt(
    title,
    attempt,
    'One law holds on the whole sector, and passed the independent check.',
    {
      ...boxFigures('v', sector.v),
      ...boxFigures('Slope', sector.slopes),
      ...(attempt.found && { 'Terminal cost against the linear best': attempt.found.costRatio }),
    },
  );
  return attempt.found ? [attempt.found.region] : [];
}

const searchGlobally: Search = (problem, trace) =>
  onSector(problem, trace, 'Global sector', globalSector(problem.model.activations));

const searchRange: Search = (problem, trace) => {
  const { box, source } = neuronRange(problem);
  for (const padding of PADDINGS) {
    const sector = sectorOver(problem.model.activations, widenedFreely(padded(box, padding)));
    const title = `Range of the ${source}${padding > 0 ? `, ${100 * padding} % wider` : ''}`;
    const regions = onSector(problem, trace, title, sector);
    if (regions.length > 0) return regions;
  }
  return [];
};

const useTrainingCertificate: Search = (problem, trace) => {
  const { file, activations } = problem.model;
  if (!file.certificate) return [];
  const { K, Kt, P, S } = file.certificate;
  const sector = globalSector(activations);
  const loop = loopOnSector(problem, sector, problem.middle);
  const found = loop && priceLaw(loop, { K, Kt, P, S, ...storeSector(sector) });
  trace.addAttempt(
    "The training's certificate",
    checked(found),
    'The law that training kept valid holds globally, with a terminal cost for these weights.',
  );
  return found ? [found.region] : [];
};

const searchLocally: Search = (problem, trace, report) => {
  const { regions, coverage } = tileWithRegions(problem, report);
  trace.addAttempt(
    'Local regions',
    regions.length > 0 ? { outcome: 'done', found: regions } : { outcome: 'gave-up' },
    'Each region has its own law and certificate, and each passed the independent check.',
    { Regions: regions.length, 'Share of the set points covered': coverage },
  );
  return regions;
};

const solveExactly: Search = (problem, trace) => {
  const found = optimalLaw(problem);
  trace.addAttempt(
    'Linear model',
    checked(found),
    'The optimal linear law holds everywhere, and passed the independent check.',
  );
  return found ? [found] : [];
};

const SEARCHES: Record<NonNullable<Problem['spec']['sector']>, Search[]> = {
  auto: [searchGlobally, searchRange, useTrainingCertificate, searchLocally],
  global: [searchGlobally, useTrainingCertificate],
  data: [searchRange],
  local: [searchLocally],
};

function searchesFor(problem: Problem): Search[] {
  if (problem.model.nu === 0) return [solveExactly, ...SEARCHES.global];
  const searches = SEARCHES[problem.spec.sector ?? 'auto'];
  return prefersTraining(problem) ? [...new Set([useTrainingCertificate, ...searches])] : searches;
}

/** The default method: the widest kind of certificate that the model takes. */
export const designConvex: Search = (problem, trace, report) => {
  const searches = searchesFor(problem);
  for (const [index, search] of searches.entries()) {
    const reportPart = progressBetween(report, index / (2 * searches.length), 1);
    reportPart({ fraction: 0, message: 'Designing the controller' });
    const regions = search(problem, trace, reportPart);
    if (regions.length > 0) return regions;
  }
  return [];
};
