import type { Design } from '../../design/design.ts';
import { addScaled, dot } from '../../linalg/flat.ts';
import { type PathLimit, pathLimitsOf, type Plan } from '../prediction.ts';
import { QuadraticProgram } from '../qp/quadratic-program.ts';
import type { Situation } from '../situation.ts';
import { QuadraticModel, rootOf } from './quadratic-model.ts';
import { Sensitivities } from './sensitivities.ts';
import { MPC_SETTINGS } from './settings.ts';

/** The penalty on a path limit under a region's law, in the units of its cost. */
export function pathPenaltyOf({ model, laws }: Design, region: number): number {
  return MPC_SETTINGS.pathPenalty * Math.max(...laws[region].P.diag().slice(model.n));
}

/**
 * The Gauss-Newton model of the NMPC's problem about a plan, in the change of its inputs.
 * The QP's rows are the path limits of every stage, then each stage's input slabs and moves.
 */
export class Subproblem {
  readonly qp: QuadraticProgram;
  readonly stages: QuadraticModel;
  readonly terminal: QuadraticModel;
  readonly #design: Design;
  readonly #pathLimits: PathLimit[];
  readonly #limitedMoves: number[];
  readonly #sensitivities: Sensitivities;
  readonly #roots: { Q: Float64Array; R: Float64Array; P: Float64Array[] };
  readonly #pathPenalties: number[];
  readonly #needsNeurons: boolean;
  readonly #move: Float64Array;

  constructor(design: Design, horizon: number) {
    const { model, limits, laws } = design;
    this.#design = design;
    this.#pathLimits = pathLimitsOf(design);
    this.#needsNeurons = this.#pathLimits.some(({ on }) => on === 'v');
    this.#limitedMoves = limits.maxMove.flatMap((move, i) => (move < Infinity ? [i] : []));
    const rowsPerStage = this.#pathLimits.length + limits.inputs.length + this.#limitedMoves.length;
    this.qp = new QuadraticProgram(model.m * horizon, rowsPerStage * horizon);
    this.stages = new QuadraticModel(design, horizon);
    this.terminal = new QuadraticModel(design, horizon);
    this.#sensitivities = new Sensitivities(model, horizon);
    this.#roots = { Q: rootOf(design.Q), R: rootOf(design.R), P: laws.map(({ P }) => rootOf(P)) };
    this.#pathPenalties = laws.map((_, region) => pathPenaltyOf(design, region));
    this.#move = new Float64Array(model.m);
    this.#writeConstantRows(horizon);
  }

  linearise(plan: Plan, start: Situation, region: number): void {
    const { m } = this.#design.model;
    const derivatives = this.#sensitivities;
    this.stages.clear();
    this.terminal.clear();
    this.qp.penalty.fill(this.#pathPenalties[region], 0, plan.path.length);
    for (let k = 0; k < plan.stages.length; k++) {
      const { u, v, xi } = plan.stages[k];
      const before = k === 0 ? start.u : plan.stages[k - 1].u;
      const last = (k + 1) * m;
      derivatives.advance(k, v, this.#needsNeurons);
      for (let i = 0; i < m; i++) this.#move[i] = u[i] - before[i];
      this.stages.addSquares(
        this.#roots.R,
        this.#move,
        derivatives.move,
        Math.max(0, last - 2 * m),
        last,
      );
      if (k + 1 < plan.stages.length)
        this.stages.addSquares(this.#roots.Q, xi, derivatives.xi, 0, last);
      else this.terminal.addSquares(this.#roots.P[region], xi, derivatives.xi, 0, last);
      this.#writePathRows(plan, k);
      this.#writeHardBounds(plan, k, k === 0 ? start.anchor : before);
    }
  }

  /** Solves the QP with the terminal cost counted 1 + multiplier times. */
  solve(multiplier: number): boolean {
    const { qp, stages, terminal } = this;
    const size = qp.g.length;
    for (let i = 0; i < size; i++) {
      qp.g[i] = 2 * (stages.g[i] + (1 + multiplier) * terminal.g[i]);
      for (let at = i * size; at <= i * size + i; at++)
        qp.H[at] = 2 * (stages.H[at] + (1 + multiplier) * terminal.H[at]);
    }
    return qp.solve();
  }

  /** The change of ξᵀPξ at the end that the latest solution predicts. */
  terminalChange(): number {
    return 2 * dot(this.terminal.g, this.qp.x) + this.terminal.curvature(this.qp.x);
  }

  #writeConstantRows(horizon: number): void {
    const { model, limits } = this.#design;
    const { m } = model;
    const { qp } = this;
    let row = horizon * this.#pathLimits.length;
    const write = (first: number, entries: number[]): void => {
      qp.rows.set(entries, row * qp.x.length + first);
      qp.first[row] = first;
      qp.last[row++] = first + entries.length;
    };
    const difference = [-1, ...new Array<number>(m - 1).fill(0), 1];
    for (let k = 0; k < horizon; k++) {
      for (const { normal } of limits.inputs) write(k * m, normal);
      for (const i of this.#limitedMoves)
        write(Math.max(k - 1, 0) * m + i, k === 0 ? [1] : difference);
    }
  }

  #writePathRows(plan: Plan, k: number): void {
    const { qp } = this;
    const size = qp.x.length;
    const last = (k + 1) * this.#design.model.m;
    let row = k * this.#pathLimits.length;
    for (const { on, normal, lo, hi } of this.#pathLimits) {
      const derivatives = on === 'y' ? this.#sensitivities.y : this.#sensitivities.v;
      for (let j = 0; j < last; j++) qp.rows[row * size + j] = 0;
      for (let i = 0; i < normal.length; i++)
        addScaled(qp.rows, row * size, normal[i], derivatives, i * size, last);
      qp.last[row] = last;
      this.#bound(row, lo, hi, plan.path[row]);
      row++;
    }
  }

  #writeHardBounds(plan: Plan, k: number, before: Float64Array): void {
    const { inputs, maxMove } = this.#design.limits;
    const { u } = plan.stages[k];
    let row = plan.path.length + k * (inputs.length + this.#limitedMoves.length);
    for (const { normal, lo, hi } of inputs) this.#bound(row++, lo, hi, dot(normal, u));
    for (const i of this.#limitedMoves)
      this.#bound(row++, -maxMove[i], maxMove[i], u[i] - before[i]);
  }

  #bound(row: number, lo: number, hi: number, value: number): void {
    this.qp.lo[row] = lo - value;
    this.qp.hi[row] = hi - value;
  }
}
