import type { SdpEntry, SdpProblem } from './problem.ts';

/** A problem with entries near 1 and only full blocks, and the way back to the one that was given. */
export interface ScaledProblem {
  costs: Float64Array;
  blocks: { size: number; entries: SdpEntry[] }[];
  /** xᵢ = variableScales[i] · x̃ᵢ */
  variableScales: number[];
  /** cᵀx = objectiveScale · c̃ᵀx̃ */
  objectiveScale: number;
}

const PASSES = 4;

/** A diagonal block becomes blocks of size 1, so that the solver knows one kind of cone. */
function splitBlocks({ blockSizes, entries }: SdpProblem): ScaledProblem['blocks'] {
  const groups = blockSizes.map((size) =>
    Array.from({ length: Math.max(1, -size) }, () => ({
      size: Math.max(1, size),
      entries: [] as SdpEntry[],
    })),
  );
  for (const entry of entries) {
    if (entry.value === 0) continue;
    if (blockSizes[entry.block] > 0) groups[entry.block][0].entries.push({ ...entry });
    else groups[entry.block][entry.row].entries.push({ ...entry, row: 0, column: 0 });
  }
  return groups.flat();
}

/** Powers of two scale without rounding. */
const toUnity = (size: number, power = 1): number =>
  size > 0 ? 2 ** -Math.round(power * Math.log2(size)) : 1;

/** Fᵢ ← D Fᵢ D, with D diagonal, towards a largest entry of 1 in each row. */
function balanceRows({ size, entries }: ScaledProblem['blocks'][number]): void {
  const largest = new Array<number>(size).fill(0);
  for (const { row, column, value } of entries) {
    largest[row] = Math.max(largest[row], Math.abs(value));
    largest[column] = Math.max(largest[column], Math.abs(value));
  }
  const factors = largest.map((entry) => toUnity(entry, 0.5));
  for (const entry of entries) entry.value *= factors[entry.row] * factors[entry.column];
}

/** Scales each Fᵢ, and F₀, towards a largest entry of 1, and adds the factors to `scales`. */
function balanceMatrices(entries: SdpEntry[], scales: number[], power: number): void {
  const largest = scales.map(() => 0);
  for (const { matrix, value } of entries)
    largest[matrix] = Math.max(largest[matrix], Math.abs(value));
  const factors = largest.map((entry) => toUnity(entry, power));
  for (const entry of entries) entry.value *= factors[entry.matrix];
  factors.forEach((factor, i) => (scales[i] *= factor));
}

/** Ruiz equilibration. */
export function scaleProblem(problem: SdpProblem): ScaledProblem {
  const blocks = splitBlocks(problem);
  const entries = blocks.flatMap((block) => block.entries);
  const scales = new Array<number>(problem.costs.length + 1).fill(1);
  for (let pass = 1; pass <= PASSES; pass++) {
    blocks.forEach(balanceRows);
    balanceMatrices(entries, scales, pass === PASSES ? 1 : 0.5);
  }
  const variableScales = scales.slice(1).map((scale) => scale / scales[0]);
  const costs = Float64Array.from(problem.costs, (cost, i) => cost * variableScales[i]);
  const costScale = toUnity(costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0));
  return {
    costs: costs.map((cost) => cost * costScale),
    blocks,
    variableScales,
    objectiveScale: 1 / costScale,
  };
}
