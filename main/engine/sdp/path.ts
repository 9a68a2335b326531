import { addScaled, dot } from '../linalg/flat.ts';
import { Block, type Iterate } from './block.ts';
import { Constraints } from './constraints.ts';
import type { ScaledProblem } from './scaling.ts';
import { SchurComplement } from './schur.ts';

/** Where the iterates stand, on the scaled problem. */
export interface Standing {
  primalCost: number;
  dualCost: number;
  /** X • Y */
  gap: number;
  /** ‖Σ xᵢ Fᵢ − F₀ − X‖ and ‖c − F • Y‖ */
  primalResidual: number;
  dualResidual: number;
}

/** Starting well inside both cones, in the scaled problem's units, keeps the early steps long. */
const START = 1e4;
const MOST_REFINEMENTS = 3;
/** A direction is refined until its error is this share of the residual that it should remove. */
const REFINED = 0.01;
const BACKTRACK = 0.8;
const SHORTEST_STEP = 1e-8;

const norm = (x: Float64Array): number => Math.sqrt(dot(x, x));
const sumOver = (blocks: readonly Block[], part: (block: Block) => number): number =>
  blocks.reduce((sum, block) => sum + part(block), 0);

const toBoundary = (iterates: readonly Iterate[]): number =>
  iterates.reduce((least, iterate) => Math.min(least, iterate.toBoundary()), Infinity);

/** Steps as far as the cone allows, up to `length`; 0 when it allows nothing. */
function advance(iterates: readonly Iterate[], length: number): number {
  while (length > SHORTEST_STEP && !iterates.every((iterate) => iterate.admits(length)))
    length *= BACKTRACK;
  if (!(length > SHORTEST_STEP)) return 0;
  for (const iterate of iterates) iterate.move(length);
  return length;
}

/** Follows the central path from an infeasible start, by Mehrotra's predictor and corrector. */
export class CentralPath {
  readonly x: Float64Array;
  readonly costNorm: number;
  readonly constantNorm: number;
  readonly #costs: Float64Array;
  readonly #blocks: Block[];
  readonly #primals: Iterate[];
  readonly #duals: Iterate[];
  readonly #schur: SchurComplement;
  readonly #dx: Float64Array;
  readonly #change: Float64Array;
  /** c − F • Y */
  readonly #dualResidual: Float64Array;
  readonly #tolerance: number;
  /** Long steps earn a closer approach to the boundary. */
  #boldness = 0.9;

  constructor({ costs, blocks }: ScaledProblem, tolerance: number) {
    this.#costs = costs;
    this.#tolerance = tolerance;
    this.#blocks = blocks.map(
      ({ size, entries }) => new Block(new Constraints(size, entries), START, START),
    );
    this.#primals = this.#blocks.map(({ primal }) => primal);
    this.#duals = this.#blocks.map(({ dual }) => dual);
    this.#schur = new SchurComplement(costs.length, this.#blocks);
    const vector = (): Float64Array => new Float64Array(costs.length);
    [this.x, this.#dx, this.#change, this.#dualResidual] = [vector(), vector(), vector(), vector()];
    this.costNorm = norm(costs);
    this.constantNorm = Math.sqrt(sumOver(this.#blocks, ({ F }) => dot(F.F0, F.F0)));
  }

  /** It must be called before each `step`. */
  measure(): Standing {
    this.#dualResidual.set(this.#costs);
    for (const block of this.#blocks) {
      block.refresh(this.x);
      block.F.addInnerProducts(this.#dualResidual, -1, block.Y);
    }
    return {
      primalCost: dot(this.#costs, this.x),
      dualCost: sumOver(this.#blocks, ({ F, Y }) => dot(F.F0, Y)),
      gap: sumOver(this.#blocks, ({ X, Y }) => dot(X, Y)),
      primalResidual: Math.sqrt(sumOver(this.#blocks, ({ residual }) => dot(residual, residual))),
      dualResidual: norm(this.#dualResidual),
    };
  }

  /** False when rounding error leaves no step to take. */
  step({ gap }: Standing): boolean {
    if (!this.#schur.factor()) return false;
    this.#findDirection(0, false);
    const [alpha, beta] = this.#stepLengths();
    // σ = (gap after the predictor / gap)^e, with more centring after a short predictor
    const shrinkage = sumOver(this.#blocks, (block) => block.gapAfter(alpha, beta)) / gap;
    const sigma = Math.min(
      1,
      Math.max(0, shrinkage) ** Math.max(1, 3 * Math.min(alpha, beta) ** 2),
    );
    this.#findDirection((sigma * gap) / sumOver(this.#blocks, ({ size }) => size), true);
    const [primalLength, dualLength] = this.#stepLengths();
    const primalStep = advance(this.#primals, primalLength);
    const dualStep = advance(this.#duals, dualLength);
    addScaled(this.x, 0, primalStep, this.#dx, 0, this.x.length);
    this.#boldness = 0.9 + 0.09 * Math.min(primalStep, dualStep);
    return primalStep > 0 && dualStep > 0;
  }

  #stepLengths(): number[] {
    return [this.#primals, this.#duals].map((side) =>
      Math.min(1, this.#boldness * toBoundary(side)),
    );
  }

  /** Solves F • ΔY = c − F • Y for Δx, and again for what rounding left of it. */
  #findDirection(target: number, isCorrector: boolean): void {
    const change = this.#change;
    const enough = REFINED * Math.max(norm(this.#dualResidual), this.#tolerance);
    for (const block of this.#blocks) block.aim(target, isCorrector);
    this.#dx.fill(0);
    for (let pass = 0, before = Infinity; pass <= (isCorrector ? MOST_REFINEMENTS : 0); pass++) {
      addScaled(change.fill(0), 0, -1, this.#dualResidual, 0, change.length);
      for (const { F, dual } of this.#blocks) F.addInnerProducts(change, 1, dual.direction);
      const error = norm(change);
      if (pass > 0 && !(error > enough && error < before / 2)) return;
      before = error;
      this.#schur.solve(change);
      addScaled(this.#dx, 0, 1, change, 0, change.length);
      for (const block of this.#blocks) block.steer(change);
    }
  }
}
