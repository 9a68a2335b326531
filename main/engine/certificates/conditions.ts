import type { StoredSector } from '../../../shared/formats/design.ts';
import {
  type ActivationName,
  activationNamesOf,
  type ModelFile,
  sizesOf,
} from '../../../shared/formats/model.ts';
import type { Rows } from '../../../shared/formats/common.ts';
import type { Check } from '../../../shared/verification.ts';
import { Tracked } from './arithmetic.ts';
import { measureDefiniteness } from './definiteness.ts';

export type Finding = Omit<Check, 'subject'>;

export function positiveDefinite(claim: string, condition: string, matrix: Tracked): Finding {
  const { margin, bound } = measureDefiniteness(matrix);
  return { claim, condition, ok: margin > bound, required: true, margin, bound };
}

/** A condition that needs no room for rounding: it holds when `room` is not negative. */
export function atLeastZero(claim: string, condition: string, room: number): Finding {
  return { claim, condition, ok: room >= 0, required: true, margin: Math.min(room, 1), bound: 0 };
}

/** σ′, written apart from the model's own. Each falls with |v|. */
const SLOPES: Record<ActivationName, (v: number) => number> = {
  tanh: (v) => (2 / (Math.exp(v) + Math.exp(-v))) ** 2,
  atan: (v) => 4 / (4 + (Math.PI * v) ** 2),
  algebraic: (v) => 1 / Math.hypot(1, v) ** 3,
  softsign: (v) => 1 / ((1 + Math.abs(v)) * (1 + Math.abs(v))),
};

/** Two correct formulas for σ′ differ by a few roundings. */
const SLOPE_ROUNDING = 4 * Number.EPSILON;

export function sectorHolds(model: ModelFile, sector: StoredSector): Finding {
  const rooms = activationNamesOf(model).flatMap((name, i) => {
    const [lo, hi] = [sector.vLo[i] ?? -Infinity, sector.vHi[i] ?? Infinity];
    const ends = [SLOPES[name](lo), SLOPES[name](hi)];
    const steepest = lo <= 0 && hi >= 0 ? 1 : Math.max(...ends);
    return [
      lo < hi ? 1 : -1,
      Math.min(...ends) - sector.slopeLo[i] + SLOPE_ROUNDING,
      sector.slopeHi[i] - steepest + SLOPE_ROUNDING,
    ];
  });
  return atLeastZero(
    "The sector covers every neuron's slope",
    'slopeLo ≤ σ′(v) ≤ slopeHi on [vLo, vHi]',
    Math.min(...rooms),
  );
}

export type ModelArrays = Record<'A' | 'B' | 'Bs' | 'At' | 'Bt' | 'Bts' | 'C', Tracked>;

export function arraysOf(model: ModelFile): ModelArrays {
  const { n, m, p, nu } = sizesOf(model);
  return {
    A: Tracked.of(model.A, n, n),
    B: Tracked.of(model.B, n, m),
    Bs: Tracked.of(model.Bs, n, nu),
    At: Tracked.of(model.At, nu, n),
    Bt: Tracked.of(model.Bt, nu, m),
    Bts: Tracked.of(model.Bts, nu, nu),
    C: Tracked.of(model.C, p, n),
  };
}

export const square = (rows: Rows): Tracked => Tracked.of(rows, rows.length, rows.length);

/** Ex = [I 0] and Es = [0 I], which split [state; Δs]. */
export function selectors(states: number, neurons: number): { Ex: Tracked; Es: Tracked } {
  return {
    Ex: Tracked.identity(states).beside(new Tracked(states, neurons)),
    Es: new Tracked(neurons, states).beside(Tracked.identity(neurons)),
  };
}

export interface Storage {
  P: Rows;
  S: number[];
}

/** He((Μ V − Es)ᵀ S (Es − Λ V)), a form that is never negative inside the sector. */
export function sectorForm(V: Tracked, S: number[], sector: StoredSector): Tracked {
  const { Es } = selectors(V.columns - V.rows, V.rows);
  const below = Tracked.diagonal(sector.slopeHi).times(V).minus(Es);
  const above = Es.minus(Tracked.diagonal(sector.slopeLo).times(V));
  return below.transposed().times(Tracked.diagonal(S)).times(above).he();
}

/** W = Exᵀ P Ex − Fᵀ P F − He((Μ V − Es)ᵀ S (Es − Λ V)) */
export function decrease(F: Tracked, V: Tracked, { P, S }: Storage, sector: StoredSector): Tracked {
  const { Ex } = selectors(F.rows, V.rows);
  return square(P)
    .congruence(Ex)
    .minus(square(P).congruence(F))
    .minus(sectorForm(V, S, sector));
}

export function storageIsPositive({ P, S }: Storage): Finding[] {
  return [
    positiveDefinite('The sets are ellipsoids', 'P ≻ 0', square(P)),
    positiveDefinite('The sector multipliers are positive', 'S ≻ 0', Tracked.diagonal(S)),
  ];
}
